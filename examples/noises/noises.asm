; Noises: a siren, a laser and an explosion, all made by stepping through tables.
;
; One routine plays them all. It steps quickly through a table of samples, which gives the
; timbre, and slowly through a table of pitches and volumes, which gives the noise its shape. To
; make another noise, change the tables. The screen shows the pitches, and a lamp follows the step.
;
; Keys 1, 2 and 3 play; STOP leaves.

                include "mo5.inc"

                export  start

STEPS           equ     32                      ; in each noise
BAR             equ     %11111110

noise           struct
samples         rmb     2                       ; address of 256 samples, 0-255
steps           rmb     2                       ; address of the pairs of pitch and volume
length          rmb     2                       ; samples in each step; one takes 53 cycles
repeats         rmb     1
graph           rmb     2                       ; screen address of its graph's bottom left
colour          rmb     1
scale           rmb     1                       ; a pitch times this is added to the phase
                endstruct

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
                ldd     #0
                std     phase
                jsr     make_samples
                ldx     #text_screen
                jsr     print
                ldu     #noises
graph@          jsr     draw_graph
                leau    sizeof{noise},u
                cmpu    #noises_end
                bne     graph@

; KTST rather than GETC, which would click.
wait            call    KTST
                ldu     #noises
                ldx     #keys
key@            cmpb    ,x+
                bne     other@
                bsr     play_noise
                bra     wait
other@          leau    sizeof{noise},u
                cmpu    #noises_end
                bne     key@
                cmpb    #KEY_STOP
                bne     wait

leave           call    KTST                    ; BASIC would pause on a STOP that is still down
                bne     leave
                ldx     #text_leave
                jsr     print
                puls    cc,pc

; In: U the noise.  Changes: A, B, X, Y.
play_noise      call    FRM0                    ; the lamps are lit in the colour plane
                lda     noise.repeats,u
                pshs    a
repeat@         clr     step_number
step@           lda     #16*COLOUR_WHITE
                bsr     colour_lamp
                bsr     play_step
                lda     #16*COLOUR_BLUE
                bsr     colour_lamp
                inc     step_number
                lda     step_number
                cmpa    #STEPS
                bne     step@
                dec     ,s
                bne     repeat@
                puls    a,pc

; Plays one step of a noise. The table is gone through pitch * scale * 0.288 times a second.
; The figures are cycles.
; In: U the noise; step_number.  Changes: A, B, X, Y.
play_step       bsr     read_step
                stb     volume
                ldb     noise.scale,u
                mul
                std     increment
                ldx     noise.samples,u
                leax    128,x                   ; the offset in A is signed
                ldy     noise.length,u
sample@         ldd     phase                   ; 6
                addd    increment               ; 7
                std     phase                   ; 6
                lda     a,x                     ; 5
                ldb     volume                  ; 5
                mul                             ; 11
                sta     GAME_PORTB              ; 5
                leay    -1,y                    ; 5
                bne     sample@                 ; 3
                rts

; In: U the noise; step_number.  Out: A the step's pitch; B its volume, 0-63.  Changes: X.
read_step       ldx     noise.steps,u
                ldb     step_number
                lslb
                ldd     b,x
                rts

; Colours the lamp under a step's bar. It is small because the sound stops meanwhile.
; In: U the noise; step_number; A the colour byte.  Out: X the foot of the bar.  Changes: B.
colour_lamp     ldx     noise.graph,u
                ldb     step_number
                abx
                sta     2*SCREEN_COLUMNS,x
                sta     3*SCREEN_COLUMNS,x
                rts

; Draws a bar for each step of a noise, as high as its pitch.
; In: U the noise.  Changes: A, B, X.
draw_graph      clr     step_number
bar@            bsr     read_step
                lsra
                lsra
                lsra
                inca
                pshs    a
                call    FRM0
                lda     #16*COLOUR_BLUE
                bsr     colour_lamp
                call    FRM1
                lda     #BAR
                sta     2*SCREEN_COLUMNS,x
                sta     3*SCREEN_COLUMNS,x
                ldb     noise.colour,u
line@           sta     ,x
                dec     SYS_PORTA               ; the colour plane, and back
                stb     ,x
                inc     SYS_PORTA
                leax    -SCREEN_COLUMNS,x
                dec     ,s
                bne     line@
                leas    1,s
                inc     step_number
                lda     step_number
                cmpa    #STEPS
                bne     bar@
                rts

; Fills the three tables of samples.
; Changes: A, B, X.
make_samples    ldx     #0
                lda     #1                      ; for the random bytes
next@           pshs    a
                tfr     x,d
                stb     sawtooth,x
                lslb                            ; up for half of the table, then down
                bcc     rising@
                comb
rising@         stb     triangle,x
                puls    a
                ldb     #8
bit@            lsla                            ; a shift register with feedback
                bcc     shifted@
                eora    #$1D
shifted@        decb
                bne     bit@
                sta     hiss,x
                leax    1,x
                cmpx    #256
                bne     next@
                rts

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

                section data

define          macro                           ; the fields of a `noise`; its graph as a text row
                fdb     \1,\2,\3
                fcb     \4
                fdb     (8*\5+27)*SCREEN_COLUMNS+4
                fcb     16*COLOUR_\6,\7
                endm

keys            fcb     KEY_1,KEY_2,KEY_3
noises          define  triangle,siren,480,3,3,LIGHT_BLUE,16
                define  sawtooth,laser,110,3,10,GREEN,36
                define  hiss,explosion,900,1,17,ORANGE,1
noises_end

; Pitch, volume; pitch, volume...
siren           fcb     110,63,111,63,115,63,122,63,131,63,141,63,153,63,166,63
                fcb     180,63,194,63,207,63,219,63,229,63,238,63,245,63,249,63
                fcb     250,63,249,63,245,63,238,63,229,63,219,63,207,63,194,63
                fcb     180,63,166,63,153,63,141,63,131,63,122,63,115,63,111,63

laser           fcb     255,63,236,61,218,59,202,57,187,55,173,53,160,51,148,49
                fcb     137,47,126,45,117,43,108,41,100,39,93,37,86,35,79,33
                fcb     73,31,68,29,63,27,58,25,54,23,50,21,46,19,42,17
                fcb     39,15,36,13,34,11,31,9,29,7,27,5,25,3,23,1

; Its table holds 256 unrelated samples, so the pitch only sets how often the level jumps.
explosion       fcb     236,63,213,60,192,58,174,55,157,53,142,50,128,48,116,45
                fcb     105,43,95,40,86,38,78,36,71,33,64,31,59,29,53,27
                fcb     49,25,44,22,41,20,37,18,34,16,31,14,29,13,26,11
                fcb     24,9,23,7,21,6,19,4,18,3,17,2,16,1,15,0

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_BORDER+COLOUR_BLACK
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF
                locate  1,15
                ink     YELLOW
                fcb     CHAR_ESC,ESC_BIG
                fcc     "NOISES"
                fcb     CHAR_ESC,ESC_NORMAL
                ink     WHITE
                locate  7,5
                fcc     "1  Siren"
                locate  14,5
                fcc     "2  Laser"
                locate  21,5
                fcc     "3  Explosion"
                ink     GREY
                locate  24,15
                fcn     "STOP leaves"
text_leave      ink     WHITE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF,CHAR_DC1,0

                section bss

triangle        rmb     256
sawtooth        rmb     256
hiss            rmb     256
phase           rmb     2
increment       rmb     2
volume          rmb     1
step_number     rmb     1
