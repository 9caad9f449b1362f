        nop
rts
