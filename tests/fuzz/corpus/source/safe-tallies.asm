(info)
(check)
        lda     #1
        nop
(info)
(check)4,3
        rts
(check)4,1
