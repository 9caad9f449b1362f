known   equ     0
        ifdef   known
        fcb     1
        endc
        ifdef   late
        fcb     2
        endc
        ifdef   late|known
        fcb     3
        endc
        ifdef   late&known
        fcb     9
        endc
        ifndef  late
        fcb     4
        endc
late    equ     1
