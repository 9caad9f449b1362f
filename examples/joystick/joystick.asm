; Joystick: both sticks and their buttons, shown live and read in two ways.
;
; The knob and its name come from the monitor's JOYS, which gives a direction from 0 to 8. The
; five lamps come straight from the game extension's PIA, which has a bit for each contact.
; The sticks bend a tone: up and down a long way, left and right a little. A button makes it loud.
;
; STOP leaves.

                include "mo5.inc"

                export  start

SAMPLE_CYCLES   equ     112                     ; one turn of the loop in `sound`
CENTRE_STEP     equ     440*SAMPLE_CYCLES*1024/15625    ; hertz * 65536 * seconds a sample
SOFT            equ     24
LOUD            equ     63

PAD_ROW         equ     6                       ; a pad is 3 x 3 places of 3 x 3 cells
CONTACTS        equ     5
NAME_SIZE       equ     11

direction       struct
row             rmb     1                       ; of its place on the pad
column          rmb     1
bend            rmb     2                       ; what it adds to the step
name            rmb     NAME_SIZE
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
                ldx     #text_screen
                jsr     print
                ldx     #glyphs
                stx     USERAF
                clra
                jsr     draw_pad
                lda     #1
                jsr     draw_pad
                ldd     #directions
                std     knobs
                std     knobs+2
                ldd     #0
                std     phase
                std     ports
                ldd     #CENTRE_STEP
                std     step
                ldd     #$FFFF                  ; nothing is shown yet
                std     shown

again           bsr     read_contacts
                std     contacts
                ldd     #CENTRE_STEP
                std     target
                lda     #SOFT
                sta     volume
                clra
                jsr     show_stick
                lda     #1
                jsr     show_stick
                bsr     sound
                bne     again

leave           call    KTST                    ; BASIC would pause on a STOP that is still down
                bne     leave
                ldx     #text_leave
                jsr     print
                puls    cc,pc

; Reads the PIA, where a closed contact is 0. The DAC shares the buttons' port.
; Out: A for stick 0 and B for stick 1, with 1 for closed: from bit 0 up, down, left, right, fire.
read_contacts   lda     GAME_PORTA
                coma
                tfr     a,b
                anda    #$0F
                lsrb
                lsrb
                lsrb
                lsrb
                pshs    d
                lda     GAME_PORTB
                coma
                tfr     a,b
                anda    #FIRE_0
                andb    #FIRE_1
                lsra
                lsra
                lsrb
                lsrb
                lsrb
                addd    ,s++
                rts

; Sounds a triangle wave, which glides to the target, until a contact changes or STOP goes down.
; The figures are cycles.
; Out: Z=1 for STOP.  Changes: A, B, X.
sound           lda     #2*(KEY_LAST-KEY_STOP)
                sta     SYS_PORTB
sample@         ldd     step                    ; 6
                cmpd    target                  ; 8
                blo     up@                     ; 3
                subd    #2                      ; 4     every other time, once it is there
up@             addd    #1                      ; 4
                std     step                    ; 6
                addd    phase                   ; 7
                std     phase                   ; 6
                tfr     a,b                     ; 6
                sex                             ; 2
                pshs    a                       ; 6
                eorb    ,s+                     ; 6     up for half of the period, then down
                lslb                            ; 2
                lda     volume                  ; 5
                mul                             ; 11
                sta     GAME_PORTB              ; 5
                ldd     GAME_PORTA              ; 6     both ports
                andb    #FIRE_0+FIRE_1          ; 2
                cmpd    ports                   ; 8
                bne     changed@                ; 3
                lda     SYS_PORTB               ; 5
                bmi     sample@                 ; 3     SYSB_KEY_UP
                clra
                rts
changed@        std     ports
                andcc   #$FB
                rts

; Asks the monitor about a stick, bends the tone by it, and shows it if it has changed.
; In: A the stick, 0 or 1; contacts.  Changes: A, B, X, U.
show_stick      sta     stick
                call    JOYS
                lda     #16*COLOUR_WHITE+COLOUR_BLUE    ; LDA leaves C alone
                bcc     released@
                lda     #LOUD
                sta     volume
                lda     #16*COLOUR_RED+COLOUR_BLUE
released@       sta     knob_colour
                lda     #sizeof{direction}
                mul
                addd    #directions
                tfr     d,u
                ldd     target
                addd    direction.bend,u
                std     target
                ldb     stick
                ldx     #contacts
                abx
                lda     ,x
                cmpa    shown-contacts,x
                beq     done@
                sta     shown-contacts,x
                bsr     show_lamps
                ldd     #19*256+6
                bsr     move_to
                lda     #16*COLOUR_YELLOW
                sta     COLOUR
                leax    direction.name,u
                bsr     print
                bra     move_knob
done@           rts

; In: A the contacts; stick.  Changes: A, B, X.
show_lamps      pshs    a
                ldd     #21*256+6
                bsr     move_to
                ldx     #lamp_letters
lamp@           lda     #16*COLOUR_GREY+COLOUR_BLACK
                lsr     ,s
                bcc     open@
                lda     #16*COLOUR_BLACK+COLOUR_GREEN
open@           sta     COLOUR
                ldb     ,x+
                call    PUTC
                ldb     #CHAR_HT
                call    PUTC
                cmpx    #lamp_letters+CONTACTS
                bne     lamp@
                puls    a,pc

; Moves the cursor within a stick's half of the screen.
; In: A the row; B the column in that half; stick.  Changes: A, B.
move_to         tst     stick
                beq     left@
                addb    #SCREEN_COLUMNS/2
left@           addd    #US_LOCATE*256+US_LOCATE
                pshs    b
                ldb     #CHAR_US
                call    PUTC
                tfr     a,b
                call    PUTC
                puls    b
                goto    PUTC

; Prints a text.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

; Draws a pad's nine places, with no knob.
; In: A the stick.  Changes: A, B, X.
draw_pad        sta     stick
                ldx     #directions
place@          pshs    x
                bsr     draw_place
                puls    x
                leax    sizeof{direction},x
                cmpx    #directions_end
                bne     place@
                rts

; Moves a pad's knob. The tone stops meanwhile, so the other places are left alone.
; In: U the direction; knob_colour; stick.  Changes: A, B, X.
move_knob       ldx     #knobs
                ldb     stick
                abx
                abx
                ldd     ,x
                stu     ,x
                tfr     d,x
                bsr     draw_place
                ldd     direction.row,u         ; and its column
                bsr     move_to
                lda     knob_colour
                sta     COLOUR
                ldx     #text_knob
                bra     print

; In: X the direction; stick.  Changes: A, B, X.
draw_place      ldd     direction.row,x
                bsr     move_to
                lda     #16*COLOUR_LIGHT_BLUE+COLOUR_BLUE
                sta     COLOUR
                ldx     #text_place
                bra     print

                section data

heading         macro                           ; down, across, name, then the bend in hertz
                fcb     PAD_ROW+3+3*\1,9+3*\2
                fdb     (\4)*SAMPLE_CYCLES*1024/15625
name@           fcc     "\3"
                fill    ' ',NAME_SIZE-1-(*-name@)
                fcb     0
                endm

; In the order of the numbers that JOYS gives.
directions      heading 0,0,centre,0
                heading -1,0,up,220
                heading -1,1,up-right,220+54
                heading 0,1,right,54
                heading 1,1,down-right,-110+54
                heading 1,0,down,-110
                heading 1,-1,down-left,-110-48
                heading 0,-1,left,-48
                heading -1,-1,up-left,220-48
directions_end

lamp_letters    fcc     "UDLRF"

; Our own characters, bottom line first: a disc in nine, then a dot.
glyphs          fcb     $3C,$3C,$1F,$0F,$07,$03,$00,$00
                fcb     $3F,$3F,$FF,$FF,$FF,$FF,$7E,$00
                fcb     $FC,$FC,$F8,$F0,$E0,$C0,$00,$00
                fcb     $3F,$7F,$7F,$7F,$7F,$7F,$7F,$3C
                fcb     $FF,$FF,$FF,$FF,$FF,$FF,$FF,$3F
                fcb     $FC,$FE,$FE,$FE,$FE,$FE,$FE,$FC
                fcb     $00,$00,$03,$07,$0F,$1F,$3F,$3F
                fcb     $00,$7E,$FF,$FF,$FF,$FF,$FF,$FF
                fcb     $00,$00,$C0,$E0,$F0,$F8,$FC,$FC
                fcb     $00,$00,$18,$3C,$3C,$18,$00,$00

next_row        macro
                fcb     CHAR_LF,CHAR_BS,CHAR_BS,CHAR_BS
                endm
text_knob       fcb     CHAR_USER,CHAR_USER+1,CHAR_USER+2
                next_row
                fcb     CHAR_USER+3,CHAR_USER+4,CHAR_USER+5
                next_row
                fcb     CHAR_USER+6,CHAR_USER+7,CHAR_USER+8,0
text_place      fcc     "   "
                next_row
                fcb     ' ',CHAR_USER+9,' '
                next_row
                fcn     "   "

text_screen     fcb     CHAR_DC4,CHAR_ESC,ESC_BORDER+COLOUR_BLACK
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF
                locate  2,12
                ink     YELLOW
                fcb     CHAR_ESC,ESC_BIG
                fcc     "JOYSTICKS"
                fcb     CHAR_ESC,ESC_NORMAL
                ink     WHITE
                locate  16,7
                fcc     "Stick 0"
                locate  16,27
                fcc     "Stick 1"
                ink     CYAN
                locate  19,1
                fcc     "JOYS"
                locate  19,21
                fcc     "JOYS"
                locate  21,1
                fcc     "PIA"
                locate  21,21
                fcc     "PIA"
                ink     GREY
                locate  23,15
                fcn     "STOP leaves"
text_leave      ink     WHITE
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK,CHAR_FF,CHAR_DC1,0

                section bss

contacts        rmb     2                       ; of each stick, as read_contacts gives them
shown           rmb     2                       ; those that are on the screen
ports           rmb     2                       ; the PIA, when `sound` last saw it change
stick           rmb     1                       ; the one that is being shown
knob_colour     rmb     1
knobs           rmb     4                       ; the direction where each stick's knob is drawn
phase           rmb     2
step            rmb     2
target          rmb     2                       ; the step that the tone glides to
volume          rmb     1
