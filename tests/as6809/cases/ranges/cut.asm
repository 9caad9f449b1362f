        fcb     $1234
        fdb     $12345
        ldx     #$12345
        lda     $12345,x
        lbra    $20000
