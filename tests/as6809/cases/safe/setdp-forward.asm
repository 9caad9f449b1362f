        setdp   page
top     lda     $2010
        lda     $A7C0
        leax    top,pcr
        lda     late
late    equ     11
page    equ     $20
        lda     $2010
