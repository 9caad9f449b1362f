        lda     0,x
        lda     00,x
        lda     $0,x
