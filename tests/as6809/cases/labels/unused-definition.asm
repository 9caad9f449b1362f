unused  equ     nowhere+1
        nop
