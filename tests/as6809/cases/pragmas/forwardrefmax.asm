* flags: -p noforwardrefmax
        lda     late
        pragma  forwardrefmax
        lda     late
late    equ     4
