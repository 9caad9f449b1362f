* flags: -O
        lbra    next
        lda     late
        lda     late,x
        leax    next,pcr
next    lbne    next
        lbrn    *
        bra     >last
last
late    equ     4
