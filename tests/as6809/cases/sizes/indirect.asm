        lda     [00,x]
        lda     [0,x]
        lda     [1,x]
        lda     [128,x]
        lda     [late,x]
late    equ     1
