10  nop
20 top lda #1
30  bra top
40 * a comment
