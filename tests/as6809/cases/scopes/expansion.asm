spin    macro
a@      bra     a@
        endm
a@      nop
        spin
        bra     a@
