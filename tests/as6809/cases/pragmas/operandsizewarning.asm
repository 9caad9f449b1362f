        pragma  operandsizewarning
        lbra    next
next    lda     late,x
        lda     >1,x
late    equ     1
