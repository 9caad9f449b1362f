* Runs for a minute after one stray write has spoilt `lives`, and only then notices.
        include "mo5.inc"
        org     $4000
start   ldy     #0
frame   cwai    #$EF
        leay    1,y
        ldb     #ROW_SIZE-1
        cmpy    #100
        bne     fill
        incb                    ; the planted mistake: one too many, once
fill    bsr     clear_row
        cmpy    #3110
        bne     frame
        lda     lives
        cmpa    #3
        bne     crashed
        rts
crashed bra     crashed

* In: B, the last index.
clear_row
        ldx     #row
        lda     #$EE
store   sta     b,x             ; the stray write
        decb
        bpl     store
        rts

ROW_SIZE equ    8
row     zmb     ROW_SIZE
lives   fcb     3
        end     start
