        lda     [$12]
