* flags: -O
        org     $1FFB
        setdp   $20
        lda     other
        lda     value
value
other   equ     $100
