flag    equ     1
        fcb     1?2:3,(1>2)?2:3,flag?4:5,0?1:late?6:7
late    equ     1
