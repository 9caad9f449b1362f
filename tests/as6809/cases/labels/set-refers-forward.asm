n       set     later
        fcb     n
n       set     n+1
        fcb     n
n       set     later*2
        fcb     n
later   equ     5
