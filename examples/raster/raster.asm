; Raster: bars of colour that run through the border, timed from the gate array.
;
; The border has one colour, in four bits of the system PIA. Changing it at the end of every line,
; while the beam is off, draws bars. The gate array tells where the beam is: INITN is high for the
; 200 lines of the picture, and INILN for the 40 cycles of each line that show pixels. Between two
; pictures, the same bars are painted in the colour plane, so that they cross the whole screen.
;
; The first MO5 boards filter the border's signals: there its bars should be softer and later.
;
; STOP leaves.

                include "mo5.inc"

                export  start

BAR_LINES       equ     12
MARGIN          equ     2                       ; a bar moves no more than this in a frame
SPACING         equ     22                      ; between bars, in 256ths of their swing
TEXT_INK        equ     16*COLOUR_WHITE

locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm

                section code

start           pshs    cc
                orcc    #$50                    ; an interrupt would cost a line or two
                ldx     #text_screen
                jsr     print
                ldx     #borders
black@          clr     ,x+
                cmpx    #borders+SCREEN_HEIGHT
                bne     black@
                clr     angle
                lda     #2*(KEY_LAST-KEY_STOP)  ; KTST would take too long
                sta     SYS_PORTB

again           bsr     follow_beam
                bsr     move_bars
                lda     SYS_PORTB
                bmi     again                   ; SYSB_KEY_UP

leave           call    KTST                    ; BASIC would pause on a STOP that is still down
                bne     leave
                ldx     #text_leave
                jsr     print
                puls    cc,pc

; Waits for a picture to start, and sets the border after each of its lines. Bit 0 of the port
; stays clear, so the colour plane is selected afterwards.
; Changes: A, B, X, Y.
follow_beam     ldx     #borders+1
                ldy     #BEAM_LINE
                lda     #BEAM_INILN
below@          tst     BEAM_FRAME
                bmi     below@
above@          tst     BEAM_FRAME
                bpl     above@
line@           ldb     ,x+
pixels@         bita    ,y
                bne     pixels@
                stb     SYS_PORTA               ; 7 to 15 cycles after the pixels: the beam is off
border@         bita    ,y
                beq     border@
                cmpx    #borders+SCREEN_HEIGHT
                bne     line@
                rts

; Moves the three bars on. This must end within the 7100 cycles between two pictures.
; Changes: all.
move_bars       inc     angle
                lda     angle
                bsr     rub_out
                adda    #SPACING
                bsr     rub_out
                adda    #SPACING
                bsr     rub_out
                ldx     #shades
                lda     angle
                bsr     draw_bar
                adda    #SPACING
                bsr     draw_bar
                adda    #SPACING

; In: A the bar's angle; X its colours.  Out: X the next bar's.  Changes: B, Y, U.
draw_bar        pshs    a
                bsr     top_of_bar
                ldb     #BAR_LINES
                bsr     paint_lines
                puls    a,pc

; Blackens the lines that a bar has just left: above it as it goes down, below as it goes up.
; In: A its angle.  Changes: B, X, Y, U.
rub_out         pshs    a
                bsr     top_of_bar
                suba    #MARGIN
                tst     ,s
                bpl     down@
                adda    #MARGIN+BAR_LINES
down@           ldx     #black
                ldb     #MARGIN
                bsr     paint_lines
                puls    a,pc

; In: A an angle, 0-255.  Out: A the top line of a bar there.  Changes: U.
top_of_bar      tsta
                bpl     half@
                coma
half@           ldu     #swing
                lda     a,u
                rts

; Gives lines their colours, in the border and in the picture.
; In: A the first line; B how many; X the colours.  Out: X past them.  Changes: A, B, Y, U.
paint_lines     pshs    b
                tfr     a,b
                clra
                addd    #borders
                std     border
                subd    #borders-1
                lda     #SCREEN_COLUMNS
                mul
                tfr     d,u                     ; the end of the first line
line@           lda     ,x+
                pshs    x
                ldx     border
                tfr     a,b
                lslb
                stb     ,x+
                stx     border
                ora     #TEXT_INK
                tfr     a,b
                tfr     d,x
                leay    ,x
                rept    SCREEN_COLUMNS/6
                pshu    d,x,y                   ; the 6809's fastest fill, from right to left
                endr
                pshu    d,x
                leau    2*SCREEN_COLUMNS,u
                puls    x
                dec     ,s
                bne     line@
                puls    b,pc

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

                section data

; A bar's lines, from its edge to its middle and back.
tube            macro
                fcb     COLOUR_\1,COLOUR_\1,COLOUR_\2,COLOUR_\2,COLOUR_\3,COLOUR_WHITE
                fcb     COLOUR_\3,COLOUR_\3,COLOUR_\2,COLOUR_\2,COLOUR_\1,COLOUR_\1
                endm
shades          tube    BLUE,LIGHT_BLUE,LIGHT_CYAN
                tube    MAGENTA,LIGHT_MAGENTA,PINK
                tube    RED,ORANGE,YELLOW
black           fill    COLOUR_BLACK,MARGIN

; Half a period of a cosine: the top line of a bar, on its way down.
swing           fcb     10,10,10,10,10,11,11,11,12,12,13,13,14,14,15,16
                fcb     16,17,18,19,20,21,22,23,24,25,26,28,29,30,31,33
                fcb     34,36,37,38,40,42,43,45,46,48,50,51,53,55,57,58
                fcb     60,62,64,66,68,70,72,73,75,77,79,81,83,85,87,89
                fcb     91,93,95,97,99,101,103,105,107,108,110,112,114,116,118,120
                fcb     122,123,125,127,129,130,132,134,135,137,138,140,142,143,144,146
                fcb     147,149,150,151,152,154,155,156,157,158,159,160,161,162,163,164
                fcb     164,165,166,166,167,167,168,168,169,169,169,170,170,170,170,170

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_PAPER+COLOUR_BLACK
                ink     WHITE
                fcb     CHAR_FF
                locate  12,10
                fcb     CHAR_ESC,ESC_BIG
                fcc     "RASTER BARS"
                fcb     CHAR_ESC,ESC_NORMAL
                locate  24,15
                fcn     "STOP leaves"
text_leave      ink     WHITE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF,CHAR_DC1,0

                section bss

borders         rmb     SCREEN_HEIGHT           ; for each line, the value of SYS_PORTA
border          rmb     2                       ; the one that paint_lines writes next
angle           rmb     1
