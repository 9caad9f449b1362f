; Drawing characters at the cursor, in the four sizes.
; All of it runs with interrupts masked, and may change A, B, X and Y.

        include "monitor.inc"
        export  print_character,draw_font_glyph,erase_to_row_end
        import  select_form,select_text_colour,hide_cursor,place_cursor,end_one_shots,next_row

GLYPH           equ     SCRATCH         ; its address
LINES_LEFT      equ     SCRATCH+2
PART            equ     SCRATCH+3       ; which of its pixels the column being drawn shows:
WHOLE           equ     0
RIGHT_HALF      equ     1
LEFT_HALF       equ     ATRANG_WIDE

; Moves the low bit of A into the two high bits of B.
double_pixel macro
        lsra
        rorb
        asrb
        endm

        section characters

; Prints a character and moves on. In: B its code, $20-$FF.
print_character
        ldx     <USERAF
        subb    #CHAR_USER
        bhs     whole@
        ldx     <GENPTR
        addb    #CHAR_USER-$20          ; the glyph's number
        lda     <ACCENT
        beq     whole@
        cmpa    #ACCENT_CEDILLA
        beq     cedilla@
        cmpb    #'a-$20
        blo     whole@
        lda     #LETTER_LINES           ; the accent is already there
        bra     draw@
cedilla@
        cmpb    #'c-$20
        bne     whole@
        ldb     #CEDILLA_GLYPH
whole@  lda     #GLYPH_LINES
draw@   bsr     draw_glyph
        clr     <ACCENT
        bsr     advance
        lbls    end_one_shots
        clra
        tst     <CURSFL
        bne     wrap@
        bsr     mark_row
wrap@   jmp     next_row

; CAN.
erase_to_row_end
        lda     #LINE_ENDS
        bsr     mark_row
        ldb     <COLN
        pshs    b
cell@   spin    180
        clrb                            ; the space
        bsr     draw_font_glyph
        bsr     advance
        bls     cell@
        puls    b
        stb     <COLN
        jmp     place_cursor

; Sets the TERMIN byte of the cursor's row. Under double height the row above always runs on.
; In: A the byte.
mark_row
        ldx     <CURSOR_TERMIN
        sta     ,x
        ldd     #ATRANG_TALL            ; A=0
        bitb    <ATRANG
        beq     done@
        sta     -1,x
done@   rts

; Steps over a character. Out: "higher" in the flags if that passes the last column.
advance ldb     <ATRANG
        andb    #ATRANG_WIDE
        lsrb
        incb
        ldx     <SCRPT
        abx
        stx     <SCRPT
        addb    <COLN
        stb     <COLN
        stb     <PLACED_AT+1
        cmpb    #SCREEN_COLUMNS
        rts

; Draws a glyph of the font and stays on it. In: B its number.
draw_font_glyph
        ldx     <GENPTR
        lda     #GLYPH_LINES

; Draws at SCRPT; but if the program has stored a new RANG or COLN, it draws there.
; In: X a font, B a glyph's number, A how many lines, from the bottom.
draw_glyph
        pshs    a
        lda     #GLYPH_LINES
        mul
        leax    d,x
        stx     <GLYPH
        jsr     hide_cursor
        ldx     <RANG
        cmpx    <PLACED_AT
        beq     placed@
        jsr     place_cursor
placed@ ldy     <SCRPT
        ldb     <ATRANG
        andb    #ATRANG_WIDE            ; WHOLE or LEFT_HALF
        beq     last@
        lda     ,s
        bsr     draw_column
        ldy     <SCRPT
        leay    1,y
        ldb     #RIGHT_HALF
last@   puls    a

; Draws GLYPH one byte wide: its pixels upwards from Y, then their colours on the way back.
; What would fall outside video RAM, as above a tall character in row 0, is left out.
; In: A its lines, B the PART, Y the bottom line.
draw_column
        std     <LINES_LEFT
        jsr     select_form
        ldx     <GLYPH
line@   lda     ,x+
        ldb     <PART
        beq     ready@
        decb
        beq     double@                 ; RIGHT_HALF
        lsra
        lsra
        lsra
        lsra
double@ double_pixel
        double_pixel
        double_pixel
        double_pixel
        tfr     b,a
ready@  ldb     <ATRANG
        andb    #ATRANG_TALL
again@  cmpy    #VIDEO_END
        bhs     colour@
        sta     ,y
        leay    -LINE_BYTES,y
        decb
        bpl     again@
        dec     <LINES_LEFT
        bne     line@
colour@ jsr     select_text_colour
        bcs     done@
        lda     <COLOUR
        bra     test@
byte@   leay    LINE_BYTES,y
        sta     ,y
test@   cmpy    <SCRPT
        blt     byte@
done@   rts

        endsection
