* flags: --dialect=thomson
m       macro
        fcb     \0,\1
        endm
        m       1,2
