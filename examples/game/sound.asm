; Two square waves on the DAC, made while the game waits for the beam.
;
; A sound is a list of notes, each a length in frames and a step of the phase, ended by a zero
; length. Every note starts loud and dies away.

                include "game.inc"

                export  init_sound,play_sound,play_bass,play_through,sound_frame
                export  sound_bat,sound_wall,sound_brick,sound_crack,sound_alien,sound_capsule
                export  sound_lost,sound_won,sound_game_over,title_melody,title_bass

SAMPLE_CYCLES   equ     82                      ; one turn of the loop in sound_frame
FRAME_SAMPLES   equ     FRAME_CYCLES/SAMPLE_CYCLES
FULL_VOLUME     equ     24                      ; two voices must add up to 63 at most

voice           struct
next            rmb     2                       ; the next note, or 0 when there is none
frames          rmb     1                       ; left of this one
step            rmb     2
phase           rmb     2
due_phase       rmb     2                       ; what it should be when the next frame starts
volume          rmb     1
                endstruct

                section code

; Makes the DAC's lines outputs.
; Changes: A, B.
init_sound      clr     GAME_CRB
                ldd     #DAC_BITS*256+CR_PORT
                sta     GAME_PORTB
                stb     GAME_CRB
                rts

; Start a sound on the first voice, or on the second, in place of what it was playing.
; In: X the sound, or 0 for silence.  Changes: none.
play_sound      stx     melody.next
                clr     melody.frames
                rts
play_bass       stx     bass.next
                clr     bass.frames
                rts

; Plays a sound to its end.
; In: X the sound.  Changes: all.
play_through    bsr     play_sound
wait@           jsr     next_frame
                ldx     melody.next
                bne     wait@
                rts

; Makes samples until the beam next leaves the picture. The figures are cycles.
; Changes: A, B, X, Y, U.
sound_frame     ldy     #melody
                bsr     advance
                ldy     #bass
                bsr     advance
                ldu     #melody
                clra                            ; first while INITN is low, if it still is
                bsr     while@
                lda     #BEAM_INITN
while@          pshs    a
sample@         ldd     voice.phase,u           ; 6
                addd    voice.step,u            ; 7
                std     voice.phase,u           ; 6
                ldd     voice.phase,y           ; 6
                addd    voice.step,y            ; 7
                std     voice.phase,y           ; 6
                lsla                            ; 2     the phase's top bit, as $00 or $FF
                lda     #0                      ; 2
                sbca    #0                      ; 2
                anda    voice.volume,y          ; 5
                ldb     voice.phase,u           ; 5
                bpl     low@                    ; 3
                adda    voice.volume,u          ; 5
                bra     out@                    ; 3
low@            cmpa    voice.volume,u          ; 5     as long as the other way
                brn     out@                    ; 3
out@            sta     GAME_PORTB              ; 5
                lda     BEAM_FRAME              ; 5
                eora    ,s                      ; 4
                bpl     sample@                 ; 3
                puls    a,pc

; Moves a voice on by one frame. Its phase moves as if there had been samples all the time, or the
; game's work would make the notes flat.
; In: Y the voice.  Changes: A, B, X.
advance         bsr     follow_score
                ldx     voice.due_phase,y
                stx     voice.phase,y
                lda     #FRAME_SAMPLES          ; times the step, a byte at a time
                ldb     voice.step+1,y
                mul
                leax    d,x
                lda     #FRAME_SAMPLES
                ldb     voice.step,y
                mul
                tfr     b,a
                clrb
                leax    d,x
                stx     voice.due_phase,y
                rts

; Fades a voice's note, or starts its next.
; In: Y the voice.  Changes: A, B, X.
follow_score    lda     voice.frames,y
                beq     note@
                dec     voice.frames,y
                lda     voice.volume,y
                ldb     #230                    ; nine tenths, in 256ths
                mul
                sta     voice.volume,y
                rts
note@           clr     voice.volume,y
                ldx     voice.next,y
                beq     done@
                lda     ,x+
                beq     end@
                deca
                sta     voice.frames,y
                ldd     ,x++
                stx     voice.next,y
                std     voice.step,y
                beq     done@                   ; a rest
                lda     #FULL_VOLUME
                sta     voice.volume,y
done@           rts
end@            clrb
                std     voice.next,y
                rts

                section data

REST            equ     0                       ; hertz
F2              equ     87
G2              equ     98
A2              equ     110
C3              equ     131
E3              equ     165
F3              equ     175
G3              equ     196
A3              equ     220
B3              equ     247
C4              equ     262
D4              equ     294
E4              equ     330
F4              equ     349
G4              equ     392
A4              equ     440
B4              equ     494
C5              equ     523
D5              equ     587
E5              equ     659
F5              equ     698
G5              equ     784
A5              equ     880
C6              equ     1047

; The step is hertz * 65536 * SAMPLE_CYCLES / 1000000.
tone            macro                           ; hertz, frames
                fcb     \2
                fdb     \1*SAMPLE_CYCLES*1024/15625
                endm

; Four notes of one length.
run             macro                           ; hertz four times, frames
                tone    \1,\5
                tone    \2,\5
                tone    \3,\5
                tone    \4,\5
                endm

sound_bat       tone    A4,5
                fcb     0

sound_wall      tone    A3,2
                fcb     0

sound_brick     tone    E5,2
                tone    A5,4
                fcb     0

sound_crack     tone    C6,1
                tone    G5,1
                tone    C6,3
                fcb     0

sound_alien     run     C6,E4,G5,C4,1
                run     E5,G3,C5,E3,2
                run     G4,C3,C4,G2,2
                fcb     0

sound_capsule   run     C5,E5,G5,C6,3
                fcb     0

sound_lost      run     E4,D4,C4,B3,4
                run     A3,G3,F3,E3,5
                tone    A2,30
                fcb     0

sound_won       run     C4,E4,G4,C5,5
                run     F4,A4,C5,F5,5
                run     G4,B4,D5,G5,5
                tone    C6,40
                fcb     0

sound_game_over run     E4,E4,D4,C4,16
                tone    B3,24
                tone    C4,8
                tone    A3,40
                tone    REST,50
                fcb     0

title_melody    run     A4,C5,E5,A5,8
                run     G5,E5,C5,E5,8
                run     F4,A4,C5,F5,8
                run     E5,C5,A4,C5,8
                run     G4,C5,E5,G5,8
                run     E5,C5,G4,C5,8
                run     B4,D5,G5,D5,8
                tone    B4,16
                tone    G4,16
                tone    A4,64
                fcb     0

title_bass      run     A2,A3,A2,A3,16
                run     F2,F3,F2,F3,16
                run     C3,C4,C3,C4,16
                run     G2,G3,G2,G3,16
                tone    A2,64
                fcb     0

                section bss

melody          voice
bass            voice
