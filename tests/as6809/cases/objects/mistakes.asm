* flags: -c
        nop
        rts
        section code
        setdp   $20
far     import
        bra     far
        bsr     other
        jsr     nowhere
        section data
other   rts
