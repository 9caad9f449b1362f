down    macro
        ifne    \1
        fcb     \1
        down    \1-1
        endc
        endm
        down    3
