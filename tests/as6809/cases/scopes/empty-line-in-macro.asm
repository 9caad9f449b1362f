loop    macro
a@      nop

        bra     a@
        endm
        loop
