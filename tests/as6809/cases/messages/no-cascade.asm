size    equ     1+
        lda     #size
        rmb     size
twice   equ     missing*2
        lda     #twice
        ldb     #twice
speed   eq      3
        lda     #speed
