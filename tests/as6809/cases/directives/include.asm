        include "nop.inc"
        use     nop.inc
        incl    'nop.inc'
        lib     nop.inc
        include ..\directives\nop.inc
