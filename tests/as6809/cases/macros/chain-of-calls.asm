inner   macro
        lda     #\1
        endm
outer   macro
        inner   \1*2
        endm
        outer   1
        outer   200
