        lda     #1      - not yet
        lda     #2      * twice
        lda     #3      +1 for the zero byte
        ldb     #4 -> the count
        swi     2
