        pragma  shadow
nop     macro
        clra
        ??nop
        endm
        nop
