; GETS: recognises the character in a cell from its pixels.

        include "monitor.inc"
        export  call_gets
        import  select_form,hide_cursor,cell_address,accents

LAST_LETTER     equ     $7B             ; the last code that is looked for under an accent

        section gets

; In: A row, X column. Out: B the code, or 0. An accented letter takes three calls.
call_gets
        jsr     select_form
        ldb     <SS2GET
        beq     letter@
        clr     <SS2GET
        bra     done@
letter@ ldb     <SS3GET
        ble     read@                   ; with bit 7 set it is GETC's
        clr     <SS3GET
        bra     done@
read@   leas    -GLYPH_LINES,s
        leay    ,s
        pshs    cc,x                    ; the cursor must not blink while the cell is copied
        orcc    #CC_IRQ
        jsr     hide_cursor
        ldb     2,s                     ; the column
        jsr     cell_address
        ldb     #GLYPH_LINES
line@   lda     ,x
        sta     ,y+
        leax    -LINE_BYTES,x
        decb
        bne     line@
        puls    cc,x
        leay    ,s
        bsr     recognise
        leas    GLYPH_LINES,s
done@   stb     CALLER_B,s
        rts

; In: Y a cell, as a glyph. Out: B its code, or 0; or CHAR_SS2, with SS2GET and SS3GET set.
; Changes A, X, Y.
recognise
        ldx     <GENPTR
        ldd     #GLYPH_LINES*256+CEDILLA_GLYPH+1
        bsr     search
        cmpb    #1
        blo     accent@
        beq     cedilla@
        negb
        addb    #$20+CEDILLA_GLYPH+1
done@   rts
cedilla@
        ldd     #ACCENT_CEDILLA*256+'c
        bra     owe@
accent@ leax    LETTER_LINES,x          ; the top lines of the four accents
        leay    LETTER_LINES,y
        ldd     #(GLYPH_LINES-LETTER_LINES)*256+4
        bsr     search
        beq     done@
        lda     #ACCENT_ENTRY
        mul
        negb
        ldx     #accents+5*ACCENT_ENTRY
        lda     b,x
        pshs    a
        ldx     <GENPTR
        leax    GLYPH_LINES*('a-$20),x
        leay    -LETTER_LINES,y
        ldd     #LETTER_LINES*256+LAST_LETTER+1-'a
        bsr     search
        bne     letter@
        ldb     #LAST_LETTER+1-$20      ; an accent alone stands on a space
letter@ negb
        addb    #LAST_LETTER+1
        puls    a
owe@    std     <SS2GET
        ldb     #CHAR_SS2
        rts

; Looks for the A bytes at Y in B glyphs from X.
; Out: B the glyphs left, the match included; or B=0, Z=1 and X past the last glyph.
search  pshs    a,b
glyph@  spin    55
        ldb     ,s
byte@   decb
        bmi     done@
        lda     b,x
        cmpa    b,y
        beq     byte@
        leax    GLYPH_LINES,x
        dec     1,s
        bne     glyph@
done@   tst     1,s
        puls    a,b,pc

        endsection
