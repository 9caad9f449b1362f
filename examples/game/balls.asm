; The balls: serving, flying and bouncing.

                include "game.inc"

                export  reset_balls,move_balls,count_balls,aim_ball
                export  split_ball,slow_balls,light_balls,fire_time

; At a speed of 8 a ball covers one pixel a frame.
SLOWEST         equ     13
FASTEST         equ     30
RALLY           equ     3                       ; returns that make the balls one step faster
FIRE_FRAMES     equ     250
ANGLE_COUNT     equ     8

                section code

; Puts one ball on the bat. Each level starts faster than the last.
; Changes: A, B.
reset_balls     ldd     #image_ball
                std     balls+sprite.image
                lda     #1
                sta     serving
                clr     fire_time
                lda     level
                cmpa    #FASTEST-SLOWEST-6
                blo     speed@
                lda     #FASTEST-SLOWEST-6
speed@          adda    #SLOWEST+2
                sta     speed

; Keeps the first ball on the bat, a little to the right of its middle.
; Changes: A.
hold_ball       lda     bat+sprite.left
                adda    #16
                sta     balls+sprite.left
                lda     #BAT_Y-BALL_SIZE
                sta     balls+sprite.top
                rts

; Out: A the number of balls in play; Z=1 if there is none.  Changes: X, U.
count_balls     clra
                ldu     #balls
next@           ldx     sprite.image,u
                beq     out@
                inca
out@            leau    sizeof{sprite},u
                cmpu    #balls_end
                bne     next@
                tsta
                rts

; Moves all the balls by one frame, or waits for the player to serve.
; Changes: all.
move_balls      ldu     #balls
                tst     serving
                beq     flying@
                bsr     hold_ball
                lda     pressed
                bita    #INPUT_FIRE
                beq     done@
                clr     serving
                ldb     #5
                jmp     return_ball
flying@         jsr     crumble
                ldu     #balls
                ldx     #image_ball
                tst     fire_time
                beq     cold@
                dec     fire_time
                ldx     #image_fire_ball
cold@           stx     look
next@           ldx     sprite.image,u
                beq     skip@
                ldx     look
                stx     sprite.image,u
                bsr     move_across
                bsr     move_down
                jsr     meet_aliens
                jsr     meet_bat
skip@           leau    sizeof{sprite},u
                cmpu    #balls_end
                bne     next@
done@           rts

; A ball moves along one axis at a time. If either of its two leading corners would strike
; something, it stays where it is and turns back on that axis. So it is never over a brick.

; In: U the ball.  Changes: A, B, X, Y.
move_across     ldb     sprite.across,u
                bsr     distance
                addd    sprite.left,u
                pshs    d
                tfr     a,b
                tst     sprite.across,u
                bmi     edge@
                addb    #BALL_SIZE-1
edge@           lda     sprite.top,u
                tfr     d,x
                leax    256*(BALL_SIZE-1),x
                bsr     strike_two
                puls    d
                bcs     turn@
                std     sprite.left,u
                rts
turn@           neg     sprite.across,u
                rts

; The same downwards. A ball that reaches the bottom is out of play.
; In: U the ball.  Changes: A, B, X, Y.
move_down       ldb     sprite.down,u
                bsr     distance
                addd    sprite.top,u
                cmpa    #SCREEN_HEIGHT-BALL_SIZE
                bhi     lost@
                pshs    d
                tst     sprite.down,u
                bmi     edge@
                adda    #BALL_SIZE-1
edge@           ldb     sprite.left,u
                tfr     d,x
                leax    BALL_SIZE-1,x
                bsr     strike_two
                puls    d
                bcs     turn@
                std     sprite.top,u
                rts
turn@           neg     sprite.down,u
                rts
lost@           ldd     #0
                std     sprite.image,u
                rts

; In: B a direction.  Out: D how far it goes in a frame, in 256ths of a pixel.
distance        pshs    b
                lda     speed
                mul
                tst     ,s+
                bpl     done@
                suba    speed                   ; MUL took B as 256 more than it is
done@           rts

; Strikes a point and then, if the ball passes there, another.
; In: D and X the points, as line and pixel.  Out: C=1 if the ball must bounce.
; Changes: A, B, X, Y.
strike_two      pshs    x
                jsr     strike
                puls    d
                lbcc    strike
                rts

; Returns a ball that has come down on the bat: the nearer to an end, the flatter it leaves.
; In: U the ball.  Changes: A, B, X.
meet_bat        tst     sprite.down,u
                bmi     done@
                lda     sprite.top,u
                suba    #BAT_Y-BALL_SIZE
                cmpa    #BAT_HEIGHT+2
                bhs     done@
                ldx     bat+sprite.image
                lda     image.width,x
                adda    #BALL_SIZE              ; the places where they touch
                pshs    a
                ldb     sprite.left,u
                addb    #BALL_SIZE
                subb    bat+sprite.left
                cmpb    ,s
                bhs     missed@
                lda     #ANGLE_COUNT            ; angle = place * ANGLE_COUNT / places
                mul
                ldx     #-1
divide@         leax    1,x
                subb    ,s
                sbca    #0
                bpl     divide@
                leas    1,s
                bsr     count_return
                tfr     x,d
                bra     return_ball
missed@         leas    1,s
done@           rts

; Speeds the game up as a rally goes on.
; Changes: A.
count_return    dec     returns_left
                bpl     done@
                lda     #RALLY-1
                sta     returns_left
                lda     speed
                cmpa    #FASTEST
                bhs     done@
                inc     speed
done@           rts

; Sends a ball off the bat.
; In: U the ball; B the angle.  Changes: A, B, X.
return_ball     ldx     #sound_bat
                jsr     play_sound

; Sends a ball upwards.
; In: U the ball; B the angle, from 0 (flat to the left) to 7.  Changes: A, B, X.
aim_ball        ldx     #angles
                lslb
                ldd     b,x
                std     sprite.across,u         ; and sprite.down
                rts

; Makes three balls of the first that is in play.
; Changes: all.
split_ball      ldy     #balls
find@           ldx     sprite.image,y
                bne     found@
                leay    sizeof{sprite},y
                bra     find@
found@          ldu     #balls
                ldb     #1
next@           ldx     sprite.image,u
                bne     skip@
                ldx     sprite.image,y
                stx     sprite.image,u
                ldx     sprite.left,y
                stx     sprite.left,u
                ldx     sprite.top,y
                stx     sprite.top,u
                bsr     aim_ball
                ldb     #6
skip@           leau    sizeof{sprite},u
                cmpu    #balls_end
                bne     next@
                rts

; Change: A.
slow_balls      lda     #SLOWEST
                sta     speed
                rts
light_balls     lda     #FIRE_FRAMES
                sta     fire_time
                rts

                section data

; Across and down. All eight are 32 long, so that the angle does not change the speed.
angles          fcb     -27,-17,-22,-23,-15,-28,-7,-31
                fcb     7,-31,15,-28,22,-23,27,-17

                section bss

serving         rmb     1                       ; not 0 while the ball waits on the bat
speed           rmb     1
returns_left    rmb     1                       ; before the next step of speed
fire_time       rmb     1                       ; frames for which the balls go through bricks
look            rmb     2                       ; their image in this frame
