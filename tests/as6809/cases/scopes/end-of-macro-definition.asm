a@      nop
empty   macro
        endm
a@      nop
