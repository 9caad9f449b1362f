        lda     #5;c
        nop;c
        pshs    a;c
label;c
        fcb     1;c
