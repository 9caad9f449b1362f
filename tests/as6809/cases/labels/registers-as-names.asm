a       equ     7
lda     equ     8
        lda     a,x
        lda     a
        lda     a+0,x
        lda     b,x
        lda     #lda
