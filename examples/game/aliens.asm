; The aliens that patrol below the bricks. One that is hit bursts, drops a capsule and sends the
; ball off at any angle.

                include "game.inc"

                export  reset_aliens,move_aliens,meet_aliens

ALIEN_POINTS    equ     $0100                   ; BCD
BURST_FRAMES    equ     14
ABSENCE         equ     120                     ; in fours of frames

; An alien's `across` is 1 or -1, or 0 while it bursts. Its `timer` runs while it bursts or is away.

                section code

; Sends both aliens away, for different times.
; Changes: A.
reset_aliens    lda     #UPPER_LANE
                sta     aliens+sprite.top
                lda     #ABSENCE/6
                sta     aliens+sprite.timer
                lda     #LOWER_LANE
                sta     aliens+sizeof{sprite}+sprite.top
                lda     #ABSENCE/2
                sta     aliens+sizeof{sprite}+sprite.timer
                rts

; Changes: A, B, X, Y, U.
move_aliens     ldu     #aliens
                ldy     #crab_walk
                ldb     #1
                bsr     move_alien
                leau    sizeof{sprite},u
                ldy     #saucer_spin
                ldb     #-1

; In: U the alien; Y its two images; B the way that it goes on entering.  Changes: A, B, X.
move_alien      ldx     sprite.image,u
                beq     away@
                lda     sprite.across,u
                beq     bursting@
                adda    sprite.left,u
                sta     sprite.left,u
                cmpa    #FIELD_LEFT
                beq     turn@
                cmpa    #FIELD_RIGHT-ALIEN_WIDTH
                bne     animate@
turn@           neg     sprite.across,u
animate@        lda     frame                   ; the other image every eight frames
                lsra
                lsra
                anda    #2
                ldx     a,y
                stx     sprite.image,u
                rts
bursting@       dec     sprite.timer,u
                bne     done@
                ldx     #0
                stx     sprite.image,u
                lda     #ABSENCE
                sta     sprite.timer,u
done@           rts
away@           lda     frame
                anda    #3
                bne     done@
                dec     sprite.timer,u
                bne     done@
                lda     #FIELD_LEFT
                stb     sprite.across,u
                bpl     enter@
                lda     #FIELD_RIGHT-ALIEN_WIDTH
enter@          sta     sprite.left,u
                bra     animate@

; Bursts any alien that a ball touches.
; In: U the ball.  Changes: A, B, X, Y.
meet_aliens     ldy     #aliens
next@           ldx     sprite.image,y
                beq     skip@
                tst     sprite.across,y
                beq     skip@
                lda     sprite.top,u
                adda    #BALL_SIZE-1
                suba    sprite.top,y
                cmpa    #ALIEN_HEIGHT+BALL_SIZE-1
                bhs     skip@
                lda     sprite.left,u
                adda    #BALL_SIZE-1
                suba    sprite.left,y
                cmpa    #ALIEN_WIDTH+BALL_SIZE-1
                bhs     skip@
                bsr     burst
skip@           leay    sizeof{sprite},y
                cmpy    #aliens_end
                bne     next@
                rts

; The ball always leaves upwards: one thrown back from so low could not be reached.
; In: Y the alien; U the ball.  Changes: A, B, X.
burst           ldx     #image_burst
                stx     sprite.image,y
                clr     sprite.across,y
                lda     #BURST_FRAMES
                sta     sprite.timer,y
                ldx     #sound_alien
                jsr     play_sound
                ldd     #ALIEN_POINTS
                jsr     add_score
                lda     sprite.top,y
                ldb     sprite.left,y
                addb    #ALIEN_WIDTH/2
                jsr     drop_capsule
                jsr     random
                tfr     a,b
                andb    #7
                jmp     aim_ball

                section data

crab_walk       fdb     image_crab,image_crab_stepping
saucer_spin     fdb     image_saucer,image_saucer_turned
