m       macro
        fcb     \#,\*,\L2
        endm
        m       1,22,3
