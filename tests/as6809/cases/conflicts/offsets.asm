* flags: --dialect=thomson
zero    equ     0
        lda     0,x
        lda     zero,x
        lda     $FFFF,x
        lda     <5,x
        lda     <five,x
        lda     late,x
        lda     0,x+
five    equ     5
late    equ     0
