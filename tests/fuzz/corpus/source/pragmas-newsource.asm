        pragma  newsource
        fdb     1 + 2 ; three
        pshs    a, b
        lda     a , x
        fcb     1 , 2
