; Paint: drawing with the light pen, in the 16 colours.
;
; Hold the pen's button to draw, or press it on the palette to change colour. The paper is white
; because a real pen sees nothing on a dark screen. Each run of eight pixels has one ink, so a
; stroke recolours any other that it touches there: that is the MO5, and no fault.
;
; RAZ wipes the picture; STOP leaves.

                include "mo5.inc"

                export  start

CANVAS_TOP      equ     8                       ; lines
CANVAS_BOTTOM   equ     175
PALETTE_ROW     equ     23                      ; it is two rows high
PALETTE_LEFT    equ     32                      ; pixels; each colour is 16 wide

locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm

                section code

start           clr     CHDRAW                  ; PLOT and DRAW set pixels
                ldx     #text_screen
                jsr     print
                jsr     draw_palette
                ldb     #COLOUR_RED
                jsr     choose

lift            clr     drawing
again           call    KTST
                cmpb    #KEY_STOP
                beq     leave
                cmpb    #KEY_RAZ
                bne     pen@
                ldx     #text_wipe
                jsr     print
pen@            call    LPIN
                bcc     lift
                call    GETL
                bcs     again                   ; it saw nothing this time
                cmpy    #8*PALETTE_ROW
                bhs     on_palette
                cmpy    #CANVAS_TOP
                blo     lift
                cmpy    #CANVAS_BOTTOM-1
                bhi     lift
                bsr     stroke
                bra     again

on_palette      leax    -PALETTE_LEFT,x
                cmpx    #16*16
                bhs     lift
                tfr     x,d
                lsrb
                lsrb
                lsrb
                lsrb
                cmpb    FORME
                beq     lift
                bsr     choose
                bra     lift

leave           call    KTST                    ; BASIC would pause on a STOP that is still down
                bne     leave
                ldx     #text_leave
                bra     print

; Draws a line of 2 x 2 pixels from the last point, or a dot if the pen has just come down.
; In: X, Y the point.  Changes: A, B, X, Y.
stroke          cmpx    #SCREEN_WIDTH-1         ; the monitor does not clip
                blo     inside@
                leax    -1,x
inside@         tst     drawing
                bne     line@
                inc     drawing
                stx     last_x
                sty     last_y
line@           pshs    x,y
                ldd     #$0000
                bsr     thin_line
                ldd     #$0100
                bsr     thin_line
                ldd     #$0001
                bsr     thin_line
                ldd     #$0101
                bsr     thin_line
                puls    x,y
                stx     last_x
                sty     last_y
                rts

; Draws from the last point to another, with both ends moved a little.
; In: X, Y the point; A how far to the right; B how far down.
thin_line       pshs    x,y
                ldx     last_x
                ldy     last_y
                leax    a,x
                leay    b,y
                call    PLOT                    ; DRAW leaves out its first point
                ldx     ,s
                ldy     2,s
                leax    a,x
                leay    b,y
                call    DRAW
                puls    x,y,pc

; Makes a colour the ink, and shows it in the border.
; In: B the colour.  Changes: A, B.
choose          stb     FORME
                ldb     #CHAR_ESC
                call    PUTC
                ldb     FORME
                addb    #ESC_BORDER
                goto    PUTC

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

; Prints a swatch of each colour. The black one has a white grid, or the pen could not see it.
; Changes: A, B, X.
draw_palette    ldx     #glyph_grid
                stx     USERAF
                ldx     #text_palette
                bsr     print
                lda     #16*COLOUR_WHITE+COLOUR_BLACK
                ldb     #CHAR_USER
swatch@         sta     COLOUR
                call    PUTC
                ldb     #' '
                inca
                cmpa    #16*COLOUR_WHITE+16
                bne     swatch@
                ldx     #text_canvas
                bra     print

                section data

glyph_grid      fcb     $00,$22,$00,$88,$00,$22,$00,$88

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_PAPER+COLOUR_GREY
                ink     BLACK
                fcb     CHAR_FF
                fcn     " PAINT          RAZ wipes  STOP leaves"
text_palette    locate  PALETTE_ROW+1,PALETTE_LEFT/8+1
                fcb     CHAR_ESC,ESC_BIG,0

; The canvas is made the monitor's window, which is all that CHAR_FF clears.
text_canvas     fcb     CHAR_ESC,ESC_NORMAL
                fcb     CHAR_US,US_TOP+0,US_TOP+1
                fcb     CHAR_US,US_BOTTOM+2,US_BOTTOM+1
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_WHITE
                ink     BLUE
text_wipe       fcb     CHAR_FF,0

text_leave      fcb     CHAR_US,US_TOP+0,US_TOP+0
                fcb     CHAR_US,US_BOTTOM+2,US_BOTTOM+4
                fcb     CHAR_FF,CHAR_DC1,0

                section bss

drawing         rmb     1                       ; not 0 while a stroke goes on
last_x          rmb     2
last_y          rmb     2
