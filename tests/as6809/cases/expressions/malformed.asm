        fcb     (1+2
        fcb     1+
        fcb     1)
        fcb     1,,2
        lda     [1,x
        lda     1,
        fcb     1 +
        fdb
