broken  macro
        lda     1,q
        endm
        broken
        broken
