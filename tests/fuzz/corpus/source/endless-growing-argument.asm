down    macro
       fcb     \1
        down    \1-1
        endc
        endm
        down    3
