        lda     -1
