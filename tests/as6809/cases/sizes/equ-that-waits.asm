sum     equ     late+1
        lda     sum,x
late    equ     2
        lda     sum,x
