        beq     >
        nop
        ifne    0
        clra
!       endc
        rts
