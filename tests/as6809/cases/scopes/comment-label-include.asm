a@      nop
* a comment
global
        include "nop.inc"
        bra     a@
