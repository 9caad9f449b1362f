        pragma  nosymbolcase
Size    equ     1
        fcb     SIZE,size,LATE
late    equ     2
