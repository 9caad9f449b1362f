zero    equ     0
        lda     zero,x
        lda     -16,x
        lda     15,x
        lda     16,x
        lda     -128,x
        lda     128,x
        lda     late,x
late    equ     1
