; Hello: prints through the monitor, plays a tune, and returns to the prompt.
;
; The program is in two files, which the linker joins: this one imports the name that tune.asm
; exports.

                include "mo5.inc"

                export  start
                import  play_tune

; PUTC obeys control sequences. These two macros spell the commonest.
locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm

                section code

; LOADM calls the program as a subroutine, so it ends as one.
start           ldx     #greeting
                bsr     print
                bsr     show_colours
                jsr     play_tune
                ldx     #farewell               ; and on into print, whose RTS is ours

; Prints a text.
; In: X the text, ended by a zero.  Changes: B, X.
print           ldb     ,x+
                beq     done@
                call    PUTC                    ; SWI, then the byte that names the routine
                bra     print
done@           rts

; Prints two spaces on each of the 16 papers.
; Changes: A, B.
show_colours    clra                            ; paper in the low four bits, ink in the high four
next@           sta     COLOUR
                ldb     #' '
                call    PUTC
                call    PUTC                    ; a call keeps the registers
                inca
                cmpa    #16
                bne     next@
                rts

                section data

greeting        fcb     CHAR_DC4                ; no cursor
                fcb     CHAR_ESC,ESC_BORDER+COLOUR_BLUE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK
                fcb     CHAR_FF                 ; clear the screen
                locate  6,10
                ink     YELLOW
                fcb     CHAR_ESC,ESC_BIG
                fcc     "Hello, MO5!"
                fcb     CHAR_ESC,ESC_NORMAL
                locate  9,6
                ink     WHITE
                fcc     "Hello from two linked sources,"
                locate  10,6
                fcc     "with a tune on the 6-bit DAC:"
                locate  13,11
                ink     CYAN
                fcc     "Au clair de la lune"
                locate  17,5
                fcb     0

farewell        locate  20,1
                ink     WHITE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK
                fcc     "Au revoir !"
                fcb     CHAR_CR,CHAR_LF,CHAR_DC1,0
