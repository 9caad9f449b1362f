        rept    2
        rept    3,i
        fcb     i
        endr
        endr
        rept    0
        never   read
        endr
        repeat  2
a@      bra     a@
        endrepeat
