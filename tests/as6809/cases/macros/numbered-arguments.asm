m       macro
        fcb     \1,\2\3,\10
x\1     fcc     "a\4c"
        endm
        m       1,2,,b
