m       macro
        fcb     \{1}
        endm
        m       7
