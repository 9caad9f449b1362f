        bra     >
        ifne    0
!       clra
        endc
        nop
!       rts
