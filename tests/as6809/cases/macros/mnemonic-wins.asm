nop     macro
        clra
        endm
clrd    macro
        clra
        clrb
        endm
call    macro
        rts
        endm
        nop
        clrd
        call    2
