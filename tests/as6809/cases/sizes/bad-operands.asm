        lda     [,x+]
        lda     0,x+
        lda     ,pc
        sta     #1
        leax    $1234
        pshs    s
        pulu    u
        pshs
        lda     1,a
        lda     [<<1,x]
        tfr     a
        orcc    $50
        lda     1,z
