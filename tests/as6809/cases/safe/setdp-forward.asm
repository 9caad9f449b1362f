        setdp   page
        lda     $2010
page    equ     $20
        lda     $2010
