; Ricochet: break the bricks, catch the capsules, and mind the aliens.
;
; This file is the course of a game. Each frame first draws everything, starting as the beam
; leaves the picture, then moves everything, then makes sound until the next frame.

                include "game.inc"

                export  start,next_frame,random,frame,level,lives
                export  balls,balls_end,aliens,aliens_end,bat

FIRST_LIVES     equ     3
LEVEL_BONUS     equ     $0500                   ; BCD

                section code

; Entered from LOADM, or from a reset in the cartridge, so it takes nothing for granted.
start           orcc    #$50                    ; no interrupts: the beam keeps the time
                lds     #stack_top
                ldx     #s_bss
                clra
clear@          sta     ,x+
                cmpx    #s_bss+l_bss
                bne     clear@
                inc     seed+1
                jsr     init_input
                jsr     init_sound
                jsr     init_video

title           jsr     show_title
                jsr     clear_screen
                clr     level
                lda     #FIRST_LIVES
                sta     lives
                jsr     draw_panel

next_level      inc     level
                jsr     show_level
                jsr     build_field

next_life       jsr     show_lives
                jsr     reset_bat
                jsr     reset_balls
                jsr     reset_aliens

play            jsr     next_frame
                jsr     draw_all
                jsr     move_bat
                jsr     move_capsule
                jsr     move_aliens
                jsr     move_balls
                jsr     show_score
                lda     pressed
                bita    #INPUT_QUIT
                bne     game_over
                bita    #INPUT_PAUSE
                beq     running@
                bsr     pause
running@        tst     bricks_left
                beq     level_won
                jsr     count_balls
                bne     play

life_lost       bsr     clear_sprites
                ldx     #sound_lost
                jsr     play_through
                dec     lives
                bne     next_life

game_over       bsr     clear_sprites
                jsr     show_lives
                ldx     #text_game_over
                jsr     print
                ldx     #sound_game_over
                jsr     play_through
                bra     title

level_won       bsr     clear_sprites
                ldd     #LEVEL_BONUS
                jsr     add_score
                jsr     show_score
                ldx     #text_bravo
                jsr     print
                ldx     #sound_won
                jsr     play_through
                bra     next_level

; Waits for P or the button.
; Changes: all.
pause           ldx     #text_paused
                jsr     print
wait@           bsr     next_frame
                lda     pressed
                bita    #INPUT_PAUSE+INPUT_FIRE
                beq     wait@
                ldx     #text_not_paused
                jmp     print

; Takes everything that moves off the field.
; Changes: all.
clear_sprites   jsr     drop_no_capsule
                jsr     erase_capsule
                ldu     #sprites
next@           jsr     erase_sprite
                ldd     #0
                std     sprite.image,u
                leau    sizeof{sprite},u
                cmpu    #sprites_end
                bne     next@
                rts

; Rubs out all that moves, then draws it in its new place. The beam is away for 7000 cycles, which
; is time to deal with the balls and the capsule; it needs as long again to come down to the
; aliens, and longer to reach the bat. So it never finds one of them missing, and nothing flickers.
; Changes: all.
draw_all        ldu     #sprites
erase@          jsr     erase_sprite
                leau    sizeof{sprite},u
                cmpu    #sprites_end
                bne     erase@
                jsr     erase_capsule
                jsr     draw_capsule
                ldu     #sprites
draw@           jsr     draw_sprite
                leau    sizeof{sprite},u
                cmpu    #sprites_end
                bne     draw@
                rts

; Reads the controls, then makes sound until the beam leaves the picture.
; Changes: all.
next_frame      jsr     read_input
                inc     frame
                bsr     random                  ; so that the player's timing stirs the numbers
                jmp     sound_frame

; Takes the next number from a 16-bit xorshift generator.
; Out: A 0-255.  Changes: B.
random          ldd     seed
                lsra
                rorb                            ; x ^= x << 7, high byte
                tfr     b,a
                ldb     #0                      ; CLRB would lose the carry
                rorb
                eora    seed
                eorb    seed+1
                std     seed
                lsra                            ; x ^= x >> 9
                eora    seed+1
                sta     seed+1
                eora    seed                    ; x ^= x << 8
                sta     seed
                rts

                section data

text_game_over  locate  20,7
                ink     RED
                fcb     CHAR_ESC,ESC_BIG
                fcc     "GAME OVER"
                fcb     CHAR_ESC,ESC_NORMAL,0
text_bravo      locate  12,10
                ink     YELLOW
                fcb     CHAR_ESC,ESC_BIG
                fcc     "BRAVO!"
                fcb     CHAR_ESC,ESC_NORMAL,0
text_paused     locate  23,33
                ink     YELLOW
                fcn     "PAUSED"
text_not_paused locate  23,33
                fcn     "      "

                section bss

; In the order of drawing.
sprites
balls           rmb     BALL_COUNT*sizeof{sprite}
balls_end
aliens          rmb     ALIEN_COUNT*sizeof{sprite}
aliens_end
bat             rmb     sizeof{sprite}
sprites_end

frame           rmb     1                       ; counts frames
level           rmb     1                       ; from 1
lives           rmb     1                       ; the bat in play included
seed            rmb     2                       ; never 0
                rmb     128
stack_top
