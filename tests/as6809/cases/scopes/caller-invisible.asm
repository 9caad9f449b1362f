jump    macro
        bra     \1
        endm
a@      nop
        jump    a@
