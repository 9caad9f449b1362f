        ifne    late
size    equ     1
        else
size    equ     2
        endc
        fcb     size
late    equ     1
