        fcb     1/0
        fcb     1%zero
zero    equ     0
