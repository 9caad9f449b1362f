        bra     >
        ifne    0
!       clra
        endc
        nop
!       rts
wait    macro
!       decb
        endm
        bra     <
