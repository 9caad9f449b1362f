before  nop
        zmb     count
after   nop
next    nop
        lda     next-after,x
        lda     after-before,x
        lda     after
count   equ     2
