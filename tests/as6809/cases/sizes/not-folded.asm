        lda     -1,x
        lda     $FFFF,x
