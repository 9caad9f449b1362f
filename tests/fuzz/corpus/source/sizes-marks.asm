far     equ     $1234
        lda     <far
        lda     >$12
        lda     <1,x
        lda     >1,x
        lda     <<1,x
        lda     [<5,x]
        lda     *far
