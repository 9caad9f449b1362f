        lda     0,pc
        lda     5,pc
        lda     128,pc
        lda     late,pc
late    equ     5
