        rmb     -1
        zmb     late
late    equ     -2
