; The score, and the panel beside the field.

                include "game.inc"

                export  draw_panel,add_score,show_score,show_level,show_lives,print_best

SCORE_BYTES     equ     3                       ; six digits, in BCD

                section code

; Draws the panel of a new game, whose score is zero.
; Changes: A, B, X.
draw_panel      ldd     #0
                std     score
                sta     score+2
                ldx     #text_panel
                jsr     print
                bsr     print_best
                ldd     #$FFFF                  ; no digit is on the screen yet
                std     shown_score
                sta     shown_score+2
                rts

; Adds to the score, and to the best score if it is beaten.
; In: D the points, in BCD.  Changes: A, B.
add_score       exg     a,b
                adda    score+2
                daa
                sta     score+2
                tfr     b,a
                adca    score+1
                daa
                sta     score+1
                lda     score
                adca    #0
                daa
                sta     score
                ldd     score+1
                subd    best+1
                lda     score
                sbca    best
                blo     done@
                ldd     score
                std     best
                lda     score+2
                sta     best+2
done@           rts

; Prints the pairs of digits that have changed: a character costs the monitor 1000 cycles.
; Changes: A, B, X.
show_score      ldx     #score
                ldb     #US_LOCATE+33
pair@           lda     ,x+
                cmpa    shown_score-score-1,x
                beq     same@
                sta     shown_score-score-1,x
                pshs    b,x
                ldx     #text_score
                jsr     print
                ldb     ,s
                call    PUTC
                bsr     print_bcd
                puls    b,x
same@           addb    #2
                cmpx    #score+SCORE_BYTES
                bne     pair@
                rts

; Prints the best score at the cursor.
; Changes: A, B, X.
print_best      ldx     #best
pair@           lda     ,x+
                bsr     print_bcd
                cmpx    #best+SCORE_BYTES
                bne     pair@
                rts

; Change: A, B, X.
show_level      ldx     #text_level
                lda     level
                bra     show_number
show_lives      ldx     #text_lives
                lda     lives

; Prints a text, then the last two digits of a number.
; In: X the text; A the number.  Changes: A, B, X.
show_number     jsr     print
                tfr     a,b
                clra
                incb
count@          decb
                beq     print_bcd
                adda    #1
                daa
                bra     count@

; Prints two digits.
; In: A the digits, in BCD.  Changes: B.
print_bcd       tfr     a,b
                lsrb
                lsrb
                lsrb
                lsrb
                bsr     digit@
                tfr     a,b
                andb    #$0F
digit@          addb    #'0'
                goto    PUTC

                section data

text_panel      locate  2,32
                ink     YELLOW
                fcb     CHAR_ESC,ESC_TALL
                fcc     "RICOCHET"
                fcb     CHAR_ESC,ESC_NORMAL
                ink     LIGHT_BLUE
                locate  6,33
                fcc     "SCORE"
                locate  10,33
                fcc     "BEST"
                locate  14,33
                fcc     "LEVEL"
                locate  18,33
                fcc     "LIVES"
                ink     ORANGE
                locate  11,33
                fcb     0
text_score      ink     WHITE
                fcb     CHAR_US,US_LOCATE+7,0   ; show_score sends the column
text_level      ink     GREEN
                locate  15,33
                fcb     0
text_lives      ink     PINK
                locate  19,33
                fcb     0

                section bss

score           rmb     SCORE_BYTES
shown_score     rmb     SCORE_BYTES
best            rmb     SCORE_BYTES
