        pragma  noindex0tonone
        lda     1-1,x
        lda     [1-1,x]
        lda     ,x
