        lda     #256
        lda     #-129
        lda     #$FFFF
