; "Au clair de la lune" on the DAC of the game extension.
;
; A 16-bit phase goes round once in each period of the sound. Every sample adds a step to it, and
; its top bits pick a value from a table of the wave: the greater the step, the higher the note.

                include "mo5.inc"

                export  play_tune

SAMPLE_CYCLES   equ     65                      ; one turn of the loop in play_tick
BEAT_TICKS      equ     16                      ; a tick is 256 samples, or 1/60 s

SOL             equ     392                     ; hertz
LA              equ     440
SI              equ     494
DO              equ     523
RE              equ     587
MI              equ     659

; The step is hertz * 65536 * SAMPLE_CYCLES / 1000000.
tone            macro                           ; hertz, beats
                fdb     \1*SAMPLE_CYCLES*1024/15625
                fcb     \2*BEAT_TICKS
                endm

                section code

; Plays the whole tune.
; Changes: A, B, X, Y, U.
play_tune       pshs    cc
                orcc    #$50                    ; an interrupt would be heard as a buzz
                clr     GAME_CRB                ; the port's address now reaches its directions
                ldd     #DAC_BITS*256+CR_PORT
                sta     GAME_PORTB              ; six outputs
                stb     GAME_CRB
                ldu     #phrases
phrase@         ldy     ,u++
                beq     done@
note@           bsr     play_note
                leay    3,y
                ldd     ,y
                bne     note@
                bra     phrase@
done@           puls    cc,pc

; Plays a note that dies away like a plucked string.
; In: Y its step, then its length in ticks.  Changes: A, B, X.
play_note       ldd     #0
                std     phase
                lda     #DAC_BITS
                ldb     2,y
tick@           pshs    a,b
                bsr     play_tick
                puls    a,b
                cmpa    #2
                blo     quiet@
                suba    #2
quiet@          decb
                bne     tick@
                rts

; Plays 256 samples. The figures are cycles.
; In: Y the step; A the volume, 0-63.  Changes: A, B, X.
play_tick       sta     volume
                nega                            ; centre the wave on the middle of the DAC's range
                adda    #DAC_BITS+1
                lsra
                sta     floor
                ldx     #wave
                clr     samples_left
sample@         ldd     phase                   ; 6
                addd    ,y                      ; 6
                std     phase                   ; 6
                lsra                            ; 2
                lsra                            ; 2
                lsra                            ; 2
                lda     a,x                     ; 5
                ldb     volume                  ; 5
                mul                             ; 11
                adda    floor                   ; 5
                sta     GAME_PORTB              ; 5
                dec     samples_left            ; 7
                bne     sample@                 ; 3
                rts

                section data

; One period of a sine.
wave            fcb     128,152,176,198,218,234,245,253,255,253,245,234,218,198,176,152
                fcb     128,103,79,57,37,21,10,2,0,2,10,21,37,57,79,103

phrases         fdb     verse,verse,bridge,verse,0

verse           tone    DO,1
                tone    DO,1
                tone    DO,1
                tone    RE,1
                tone    MI,2
                tone    RE,2
                tone    DO,1
                tone    MI,1
                tone    RE,1
                tone    RE,1
                tone    DO,4
                fdb     0

bridge          tone    RE,1
                tone    RE,1
                tone    RE,1
                tone    RE,1
                tone    LA,2
                tone    LA,2
                tone    RE,1
                tone    DO,1
                tone    SI,1
                tone    LA,1
                tone    SOL,4
                fdb     0

                section bss

phase           rmb     2
volume          rmb     1
floor           rmb     1                       ; the wave's lowest value at this volume
samples_left    rmb     1
