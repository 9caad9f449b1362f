_a.b9   equ     1
.dot    equ     2
1$      equ     3
a?      equ     4
@a      equ     5
        fcb     _a.b9,.dot,1$,a?,@a
