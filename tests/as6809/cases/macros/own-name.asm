hi      macro
        fcc     "\0"
        endm
        HI
