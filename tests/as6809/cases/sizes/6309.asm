        ldq     #1
        clrd
        tfr     w,x
        lda     e,x
