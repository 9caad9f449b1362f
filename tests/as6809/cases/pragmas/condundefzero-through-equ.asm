        pragma  condundefzero
either  equ     first|second
        ifeq    either
        fcb     1
        endc
first   equ     2
second  equ     4
        fcb     either
