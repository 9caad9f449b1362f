; Music: "Frere Jacques", first through the monitor's NOTE, then as a round in three voices.
;
; NOTE plays one square wave on the buzzer. For the round, three phases each step through a table
; of a wave, and the sum of the three samples goes to the DAC of the game extension. A note dies
; away by moving on to quieter copies of the table, since there is no time to multiply.
;
; Any key skips to the next part; the program returns when the round is over.

                include "mo5.inc"

                export  start

SAMPLE_CYCLES   equ     93                      ; one turn of the loop in `mix`
TICK_SAMPLES    equ     200
QUAVER_TICKS    equ     12
LEVELS          equ     8                       ; copies of the wave, from silent to loud
ENTRY_QUAVERS   equ     16                      ; each voice starts two bars after the last

ROLL_LEFT       equ     32                      ; the score is drawn as a piano roll
QUAVER_PIXELS   equ     4

voice           struct
phase           rmb     2
step            rmb     2
table           rmb     2                       ; middle of the copy that is in use
next            rmb     2                       ; its next note in the score
quavers         rmb     1                       ; left of this note, or before it enters
octaves         rmb     1                       ; below the highest voice
fade            rmb     2                       ; its place in the envelope
left            rmb     2                       ; where its next note is on the roll
bottom          rmb     1                       ; the line of semitone 0 on its roll
colour          rmb     1
                endstruct

locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm

                section code

start           pshs    cc,dp
                orcc    #$50                    ; an interrupt would be heard as a buzz
                ldx     #text_screen
                jsr     print
                clr     CHDRAW                  ; DRAW sets pixels
                jsr     make_tables
                jsr     draw_rolls
                bsr     play_solo
                jsr     draw_rolls
                bsr     play_round
                ldx     #text_leave
                jsr     print
                puls    cc,dp,pc

; Plays the tune through the monitor.
; Changes: all.
play_solo       ldx     #text_solo
                jsr     print
                ldd     #5
                std     TEMPO
                clr     TIMBRE
                ldu     #voices
note@           jsr     light_note
                beq     done@
                ldx     #OCTAVE_4
                suba    #12                     ; NOTE_DO is 1, and our DO is 13
                bgt     octave@
                ldx     #OCTAVE_3
                adda    #12
octave@         stx     OCTAVE
                pshs    a
                lda     #22                     ; a quaver, less a breath between the notes
                mul
                subb    #2
                std     DUREE
                puls    b
                call    NOTE
                ldb     #2
                stb     DUREE+1
                ldb     #NOTE_REST
                call    NOTE
                call    KTST
                beq     note@
release@        call    KTST
                bne     release@
done@           rts

; Plays the round, until the last voice ends.
; Changes: all, and DP.
play_round      ldx     #text_round
                jsr     print
                clr     GAME_CRB                ; the port's address now reaches its directions
                ldd     #DAC_BITS*256+CR_PORT
                sta     GAME_PORTB              ; the DAC's six lines become outputs
                stb     GAME_CRB
                lda     #voices/256
                tfr     a,dp
quaver@         ldu     #voices
voice@          jsr     next_quaver
                leau    sizeof{voice},u
                cmpu    #voices_end
                bne     voice@
                tst     third.quavers
                beq     done@
                lda     #QUAVER_TICKS
                pshs    a
tick@           ldu     #first
                bsr     next_tick
                ldu     #second
                bsr     next_tick
                ldu     #third
                bsr     next_tick
                bsr     mix
                dec     ,s
                bne     tick@
                puls    a
                call    KTST
                beq     quaver@
done@           rts

; Makes one tick of sound. The figures are cycles.
; In: DP the page of the voices.  Changes: A, B, X, Y, U.
mix             ldx     <first.table
                ldy     <second.table
                ldu     <third.table
                lda     #TICK_SAMPLES
                sta     <samples_left
sample@         ldd     <first.phase            ; 5
                addd    <first.step             ; 6
                std     <first.phase            ; 5
                lda     a,x                     ; 5
                sta     <sum                    ; 4
                ldd     <second.phase           ; 5
                addd    <second.step            ; 6
                std     <second.phase           ; 5
                lda     a,y                     ; 5
                adda    <sum                    ; 4
                sta     <sum                    ; 4
                ldd     <third.phase            ; 5
                addd    <third.step             ; 6
                std     <third.phase            ; 5
                lda     a,u                     ; 5
                adda    <sum                    ; 4
                sta     GAME_PORTB              ; 5
                dec     <samples_left           ; 6
                bne     sample@                 ; 3
                rts

; Picks the table for a voice's next tick. The work between two ticks takes about as long as four
; samples, so the phase is moved on by four steps: otherwise the notes would be flat and rough.
; In: U the voice.  Changes: A, B, X.
next_tick       ldd     voice.step,u
                lslb
                rola
                lslb
                rola
                addd    voice.phase,u
                std     voice.phase,u
                ldx     voice.fade,u
                lda     ,x+
                beq     silent@
                stx     voice.fade,u
silent@         clrb
                addd    #tables+128             ; the offset in A is signed
                std     voice.table,u
                rts

; Starts a voice's next note, if its time has come.
; In: U the voice.  Changes: A, B, X, Y.
next_quaver     tst     voice.quavers,u
                beq     done@                   ; it has finished
                dec     voice.quavers,u
                bne     done@
                bsr     light_note
                beq     done@
                stb     voice.quavers,u
                ldx     #steps-2*LOW_SOL
                lsla
                ldx     a,x
                lda     voice.octaves,u
                pshs    a
                tfr     x,d
lower@          dec     ,s
                bmi     tuned@
                lsra
                rorb
                bra     lower@
tuned@          leas    1,s
                std     voice.step,u
                ldx     #envelope
                stx     voice.fade,u
done@           rts

; Takes a voice's next note, and draws it on the roll in the voice's colour.
; In: U the voice.  Out: A the note and B its quavers; or Z=1 at the end.  Changes: X, Y.
light_note      lda     voice.colour,u
                sta     FORME

; The same, in the colour FORME.
draw_note       ldx     voice.next,u
                ldd     ,x++
                beq     done@
                stx     voice.next,u
                pshs    d
                ldb     voice.bottom,u
                subb    ,s                      ; two lines a semitone
                subb    ,s
                clra
                tfr     d,y
                ldb     1,s
                lda     #QUAVER_PIXELS
                mul
                ldx     voice.left,u
                addd    voice.left,u
                std     voice.left,u
                subd    #2
                bsr     draw_line
                bsr     draw_line
                puls    d
                tsta
done@           rts

; In: X and D the two ends; Y the line.  Out: Y the next line.
draw_line       stx     PLOTX
                sty     PLOTY
                exg     d,x
                call    DRAW
                exg     d,x
                leay    1,y
                rts

; Draws the whole score, unlit, for each voice, and leaves the voices at their start.
; Changes: all.
draw_rolls      lda     #COLOUR_BLUE
                sta     FORME
                bsr     reset_voices
                ldu     #voices
note@           bsr     draw_note
                bne     note@
                leau    sizeof{voice},u
                cmpu    #voices_end
                bne     note@

; Changes: A, X, Y.
reset_voices    ldx     #voices_at_start
                ldy     #voices
byte@           lda     ,x+
                sta     ,y+
                cmpy    #voices_end
                bne     byte@
                rts

; Makes the copies of the wave: the loudest runs from 0 to 21, so that three add up to 63.
; Changes: A, B, X, Y.
make_tables     ldx     #tables
                ldy     #wave
                clr     ,-s                     ; the volume, in 256ths
level@          clrb
sample@         pshs    b
                lsrb
                lsrb
                lda     b,y
                ldb     1,s
                mul
                adca    #10                     ; MUL leaves in C the bit that rounds
                ldb     1,s                     ; keep the middle of the wave at 10
                lsrb
                pshs    b
                suba    ,s+
                sta     ,x+
                puls    b
                incb
                bne     sample@
                lda     ,s
                adda    #3
                sta     ,s
                cmpx    #tables+256*LEVELS
                bne     level@
                puls    a,pc

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

                section data

LOW_SOL         equ     NOTE_SOL                ; semitones
DO              equ     NOTE_DO+12
RE              equ     NOTE_RE+12
MI              equ     NOTE_MI+12
FA              equ     NOTE_FA+12
SOL             equ     NOTE_SOL+12
LA              equ     NOTE_LA+12

; A note, then its length in quavers.
score           rept    2
                fcb     DO,2,RE,2,MI,2,DO,2                     ; Frere Jacques,
                endr
                rept    2
                fcb     MI,2,FA,2,SOL,4                         ; dormez-vous ?
                endr
                rept    2
                fcb     SOL,1,LA,1,SOL,1,FA,1,MI,2,DO,2         ; Sonnez les matines !
                endr
                rept    2
                fcb     DO,2,LOW_SOL,2,DO,4                     ; Ding, dang, dong.
                endr
                fdb     0

; The step of each semitone from LOW_SOL up: hertz * 65536 * SAMPLE_CYCLES / 1000000.
hertz           macro
                fdb     \1*SAMPLE_CYCLES*1024/15625,\2*SAMPLE_CYCLES*1024/15625
                fdb     \3*SAMPLE_CYCLES*1024/15625
                endm
steps           hertz   392,415,440
                hertz   466,494,523
                hertz   554,587,622
                hertz   659,698,740
                hertz   784,831,880

; The copy of the wave for each tick of a note.
envelope        fcb     5,7,7,7,7,6,6,6,6,5,5,5,5,5,4,4,4,4,4,4,3,3,3,3
                fcb     3,3,3,3,2,2,2,2,2,2,2,2,1,1,1,1,1,1,1,1
silence         fcb     0

; One period, in 64 samples: a sine with some of its second and third harmonics.
wave            fcb     127,152,176,198,217,232,244,251,255,255,251,245,237,228,218,208
                fcb     199,191,185,180,176,174,172,170,169,167,164,161,156,150,143,135
                fcb     127,120,112,105,99,94,91,88,86,85,83,81,79,75,70,64
                fcb     56,47,37,27,18,10,4,0,0,4,11,23,38,57,79,103

; A `voice`, as it starts.
singer          macro                           ; its number from 0, colour
                fdb     0,0,0,score
                fcb     \1*ENTRY_QUAVERS+1,\1
                fdb     silence,ROLL_LEFT
                fcb     88+\1*44,COLOUR_\2
                endm
voices_at_start singer  0,YELLOW
                singer  1,GREEN
                singer  2,LIGHT_MAGENTA

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_BORDER+COLOUR_BLACK
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF
                locate  2,8
                ink     ORANGE
                fcb     CHAR_ESC,ESC_BIG
                fcc     "Fr"
                fcb     CHAR_SS2,ACCENT_GRAVE
                fcc     "ere Jacques"
                fcb     CHAR_ESC,ESC_NORMAL
                ink     WHITE
                fcb     0
text_solo       locate  22,9
                fcn     "One voice, through NOTE"
text_round      locate  22,9
                fcn     "Three voices, on the DAC"
text_leave      locate  22,7
                fcb     CHAR_CAN,CHAR_CR,CHAR_DC1,0

; The linker keeps direct sections within one page.
                section dp,bss,direct

voices
first           voice
second          voice
third           voice
voices_end
sum             rmb     1
samples_left    rmb     1

                section bss

tables          rmb     256*LEVELS
