; Sine: table synthesis on the 6-bit DAC of the game extension.
;
; A table holds one period of a wave in 256 samples. A 16-bit phase goes up by a fixed step at each
; sample, and its high byte picks the entry to send to the DAC. The table gives the timbre and the
; step gives the pitch: hertz = step * samples a second / 65536.
;
; Keys 1 to 8 choose a note and 0 silence; S, T, R and Q choose the wave; STOP leaves.

                include "mo5.inc"

                export  start

SAMPLE_CYCLES   equ     53                      ; one turn of the loop in `play`

SCOPE_TOP       equ     40                      ; the oscilloscope: 256 x 128 pixels
SCOPE_LINES     equ     128
SCOPE_COLUMNS   equ     32
SCOPE           equ     SCOPE_TOP*SCREEN_COLUMNS+4

locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm

                section code

start           pshs    cc
                orcc    #$50                    ; an interrupt would be heard as a buzz
                clr     GAME_CRB                ; the port's address now reaches its directions
                ldd     #DAC_BITS*256+CR_PORT
                sta     GAME_PORTB              ; the DAC's six lines become outputs
                stb     GAME_CRB
                ldx     #text_screen
                jsr     print
                jsr     colour_scope
                clr     selected
                ldu     #first_wave
                jsr     set_wave
                ldu     #first_note
                jsr     set_note
                lda     #KEY_NONE
                sta     last_key

again           jsr     draw_wave
other_key       bsr     play
                cmpb    #KEY_STOP
                beq     leave
                ldu     #commands
find@           cmpb    ,u
                beq     found@
                leax    COMMAND_NAME,u          ; the next entry follows this one's name
skip@           tst     ,x+
                bne     skip@
                leau    ,x
                cmpu    #commands_end
                bne     find@
                bra     other_key
found@          jsr     [COMMAND_ROUTINE,u]
                bra     again

leave           call    KTST                    ; BASIC would pause on a STOP that is still down
                bne     leave
                ldx     #text_leave
                jsr     print
                puls    cc,pc

; Plays until a new key goes down. A call to the monitor would leave a hole in the sound, so the
; loop looks at one key of the matrix after each sample. The figures are cycles.
; Out: B the key's number.  Changes: A, X, Y, U.
play            ldx     #wave+128               ; the offset in A is signed
                ldy     #SYS_PORTB
                ldu     #0                      ; the phase
sample@         tfr     u,d                     ; 6
                addd    step                    ; 7
                tfr     d,u                     ; 6
                lda     a,x                     ; 5
                sta     GAME_PORTB              ; 5
                ldb     selected                ; 5
                addb    #2                      ; 2     bit 0, the buzzer, stays clear
                stb     selected                ; 5
                stb     ,y                      ; 4
                lda     SYS_PORTB               ; 5
                bmi     sample@                 ; 3     SYSB_KEY_UP
                andb    #SYSB_KEY_SELECT
                lsrb
                negb
                addb    #KEY_LAST
                cmpb    last_key
                beq     sample@
                stb     last_key
                rts

; In: U the command.  Changes: A, B, X.
set_note        ldd     COMMAND_VALUE,u
                std     step
                ldx     #text_note
                bra     show_name

; Fills the table from the command's routine for one sample.
; In: U the command.  Changes: A, B, X.
set_wave        clrb
next@           pshs    b
                jsr     [COMMAND_VALUE,u]
                ldb     ,s
                ldx     #wave+128
                sta     b,x
                puls    b
                incb
                bne     next@
                ldx     #text_wave
show_name       bsr     print
                leax    COMMAND_NAME,u          ; and on into print

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

; The four waves.
; In: B the phase, 0-255.  Out: A the sample, 0-63.  Change: B, X.
sine            pshs    b
                bitb    #$40                    ; the second quarter mirrors the first
                beq     rising@
                comb
rising@         andb    #$3F
                ldx     #quarter_sine
                lda     b,x
                tst     ,s+                     ; and the second half is the first upside down
                bpl     done@
                eora    #DAC_BITS
done@           rts

triangle        addb    #$40
                bpl     rising@
                comb
rising@         lsrb
                tfr     b,a
                rts

ramp            tfr     b,a
                adda    #$80
                lsra
                lsra
                rts

square          comb
                sex
                anda    #DAC_BITS
                rts

; Gives the oscilloscope a band of ink for each level, so that the trace needs pixels alone.
; Changes: A, B, X, Y.
colour_scope    call    FRM0
                ldx     #SCOPE
                ldy     #bands
band@           ldb     #SCOPE_LINES/8
                pshs    b
                lda     ,y+
line@           ldb     #SCOPE_COLUMNS
cell@           sta     ,x+
                decb
                bne     cell@
                leax    SCREEN_COLUMNS-SCOPE_COLUMNS,x
                dec     ,s
                bne     line@
                puls    b
                cmpy    #bands+8
                bne     band@
                rts

; Draws an empty oscilloscope: a dotted line every 32 pixels, each way.
; Changes: A, B, X.
draw_grid       call    FRM1
                ldx     #SCOPE
                clr     ,-s                     ; the line
line@           ldd     #0
                pshs    d
                lda     2,s
                anda    #3
                bne     fill@
                lda     #$80
                sta     ,s
                lda     2,s
                anda    #31
                bne     fill@
                ldd     #$8888
                std     ,s
fill@           puls    d
                rept    SCOPE_COLUMNS/4
                std     ,x++
                stb     ,x+
                stb     ,x+
                endr
                leax    SCREEN_COLUMNS-SCOPE_COLUMNS,x
                inc     ,s
                bpl     line@                   ; 128 lines
                puls    a,pc

; Draws the wave as it is played, at two pixels a sample: the higher the note, the more periods.
; Changes: A, B, X, Y, U.
draw_wave       jsr     draw_grid
                ldu     #0                      ; the phase
                clr     column
                bsr     line_of_phase
                sta     last_line
next@           bsr     line_of_phase
                bsr     draw_stroke
                ldd     step
                lsra
                rorb
                leau    d,u
                inc     column
                bne     next@
                rts

; In: U a phase.  Out: A the line of the oscilloscope that shows its sample.  Changes: B, X.
line_of_phase   tfr     u,d
                ldx     #wave+128
                lda     a,x
                eora    #DAC_BITS
                lsla
                rts

; Draws one column of the trace, from the last column's line to this one's.
; In: A the line.  Changes: A, B, X, Y.
draw_stroke     ldb     last_line
                sta     last_line
                cmpb    last_line
                bhs     ordered@
                exg     a,b
ordered@        pshs    a
                subb    ,s+
                addb    #2                      ; the trace is two lines thick
                pshs    b
                ldb     #SCREEN_COLUMNS
                mul
                addd    #SCOPE
                tfr     d,x
                ldb     column
                lsrb
                lsrb
                lsrb
                abx
                ldb     column
                andb    #7
                ldy     #pixel_masks
                ldb     b,y
pixel@          tfr     b,a
                ora     ,x
                sta     ,x
                leax    SCREEN_COLUMNS,x
                dec     ,s
                bne     pixel@
                puls    a,pc

                section data

; A command is a key, a routine, a value for that routine, and a name to show.
COMMAND_ROUTINE equ     1
COMMAND_VALUE   equ     3
COMMAND_NAME    equ     5

pitch           macro                           ; key, hertz, name
                fcb     KEY_\1
                fdb     set_note,\2*SAMPLE_CYCLES*1024/15625    ; that is, 65536 / 1000000
                fcn     "\3 \2 Hz "
                endm
shape           macro                           ; key, routine, name
                fcb     KEY_\1
                fdb     set_wave,\2
                fcn     "\3    "
                endm

commands        pitch   1,262,DO
                pitch   2,294,RE
                pitch   3,330,MI
                pitch   4,349,FA
                pitch   5,392,SOL
first_note      pitch   6,440,LA
                pitch   7,494,SI
                pitch   8,523,DO
                fcb     KEY_0
                fdb     set_note,0
                fcn     "Silence   "
first_wave      shape   S,sine,Sine
                shape   T,triangle,Triangle
                shape   R,ramp,Ramp
                shape   Q,square,Square
commands_end

quarter_sine    fcb     32,33,33,34,35,36,37,37,38,39,40,40,41,42,43,43
                fcb     44,45,46,46,47,48,48,49,50,50,51,51,52,53,53,54
                fcb     54,55,55,56,56,57,57,58,58,59,59,60,60,60,61,61
                fcb     61,61,62,62,62,62,63,63,63,63,63,63,63,63,63,63

pixel_masks     fcb     $80,$40,$20,$10,$08,$04,$02,$01

bands           fcb     16*COLOUR_RED,16*COLOUR_ORANGE,16*COLOUR_YELLOW,16*COLOUR_GREEN
                fcb     16*COLOUR_CYAN,16*COLOUR_LIGHT_BLUE,16*COLOUR_BLUE,16*COLOUR_MAGENTA

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_BORDER+COLOUR_BLACK
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF
                locate  2,18
                ink     YELLOW
                fcb     CHAR_ESC,ESC_BIG
                fcc     "DAC"
                fcb     CHAR_ESC,ESC_NORMAL
                ink     GREY
                locate  22,3
                fcc     "1-8 note    0 silence    STOP leaves"
                locate  23,3
                fcn     "S sine  T triangle  R ramp  Q square"
text_wave       ink     CYAN
                locate  2,5
                fcb     0
text_note       ink     GREEN
                locate  2,28
                fcb     0
text_leave      ink     WHITE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF,CHAR_DC1,0

                section bss

wave            rmb     256
step            rmb     2
selected        rmb     1                       ; the key that the PIA is looking at
last_key        rmb     1
column          rmb     1                       ; of the trace, as it is drawn
last_line       rmb     1
