top     bra     #top
        lbra    top
