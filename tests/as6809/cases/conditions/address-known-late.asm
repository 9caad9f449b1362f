        rmb     count
count   equ     2
        ifeq    *-2
        fcb     1
        endc
