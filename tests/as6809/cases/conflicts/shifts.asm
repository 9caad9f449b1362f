* flags: --dialect=thomson
        org     $6100
        fcb     1<2,16<-2
        setdp   *<-8
        lda     $6100
        fdb     $A7C0<-8
