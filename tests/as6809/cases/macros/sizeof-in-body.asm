pair    struct
both    rmb     2
        endstruct
m       macro
        fcb     sizeof{\1}
        endm
        m       pair
