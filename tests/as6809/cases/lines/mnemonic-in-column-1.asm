ldx     table
table   rts
