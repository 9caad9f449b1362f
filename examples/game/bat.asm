; The player's bat.

                include "game.inc"

                export  reset_bat,move_bat,widen_bat

TOP_SPEED       equ     5                       ; pixels a frame

                section code

; Puts a narrow bat in the middle.
; Changes: A, B.
reset_bat       ldd     #image_bat
                std     bat+sprite.image
                lda     #(FIELD_LEFT+FIELD_RIGHT)/2-16
                sta     bat+sprite.left
                lda     #BAT_Y
                sta     bat+sprite.top
                rts

; Changes: A, B, X.
widen_bat       ldx     #image_wide_bat
                cmpx    bat+sprite.image
                beq     done@
                stx     bat+sprite.image
                lda     bat+sprite.left
                suba    #8
                bra     place_bat
done@           rts

; Moves the bat. It gathers speed over a few frames, so that a tap gives a small step.
; Changes: A, B, X.
move_bat        ldb     held
                andb    #INPUT_LEFT+INPUT_RIGHT
                cmpb    direction
                beq     same@
                stb     direction
                clr     speed
same@           lda     speed
                cmpa    #TOP_SPEED
                beq     fast@
                inc     speed
fast@           lda     bat+sprite.left
                cmpb    #INPUT_LEFT
                bne     not_left@
                suba    speed
not_left@       cmpb    #INPUT_RIGHT
                bne     place_bat
                adda    speed

; Puts the bat at a place, or as near as the walls allow.
; In: A its left pixel.  Changes: A, B, X.
place_bat       cmpa    #FIELD_LEFT
                bhs     not_left@
                lda     #FIELD_LEFT
not_left@       sta     bat+sprite.left
                ldx     bat+sprite.image
                ldb     #FIELD_RIGHT
                subb    image.width,x
                cmpb    bat+sprite.left
                bhs     done@
                stb     bat+sprite.left
done@           rts

                section bss

direction       rmb     1                       ; the INPUT_ bits of the last frame
speed           rmb     1
