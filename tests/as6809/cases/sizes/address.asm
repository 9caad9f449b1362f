        lda     $10
        lda     $2010
        setdp   $20
        lda     $2010
        lda     late
late    equ     $2010
