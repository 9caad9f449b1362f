        bra     <
        bra     >
