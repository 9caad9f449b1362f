first   equ     late+2
second  equ     late+5
        lda     second-first,x
late    equ     100
