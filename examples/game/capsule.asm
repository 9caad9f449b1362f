; The capsule that falls from a brick or an alien. There is one at a time.

                include "game.inc"

                export  drop_capsule,drop_no_capsule,move_capsule,draw_capsule,erase_capsule

CAPSULE_POINTS  equ     $0050                   ; BCD
MOST_LIVES      equ     9

                section code

; Lets a capsule fall from the cell of a point, unless one is falling.
; In: A the point's line; B its pixel.  Changes: A, B.
drop_capsule    pshs    x
                ldx     kind
                bne     done@
                andb    #$F0
                std     place
                jsr     random
                anda    #$0F
                ldx     #lottery
                lda     a,x
                ldb     #4
                mul
                addd    #kinds
                std     kind
done@           puls    x,pc

; Changes: X.
drop_no_capsule ldx     #0
                stx     kind
                rts

; Moves the capsule down a line. If the bat catches it, gives what it holds.
; Changes: all.
move_capsule    ldu     kind
                beq     done@
                inc     place
                lda     place
                cmpa    #SCREEN_HEIGHT-TILE_HEIGHT
                bhi     drop_no_capsule
                suba    #BAT_Y-TILE_HEIGHT
                cmpa    #TILE_HEIGHT+BAT_HEIGHT
                bhs     done@
                ldx     bat+sprite.image
                lda     image.width,x
                adda    #16
                pshs    a
                lda     place+1
                adda    #16
                suba    bat+sprite.left
                cmpa    ,s+
                bhi     done@
                bsr     drop_no_capsule
                ldd     #CAPSULE_POINTS
                jsr     add_score
                ldx     #sound_capsule
                jsr     play_sound
                jmp     [2,u]
done@           rts

; Changes: A, B, X.
gain_life       lda     lives
                cmpa    #MOST_LIVES
                bhs     done@
                inc     lives
done@           jmp     show_lives

; Changes: all.
draw_capsule    ldu     kind
                beq     done@
                ldu     ,u
                ldd     place
                std     shown_place
                jmp     draw_tile
done@           rts

; Draws again the one or two cells that the capsule covered.
; Changes: all.
erase_capsule   ldd     shown_place
                beq     done@
                jsr     draw_cell
                ldd     shown_place
                ldx     #0
                stx     shown_place
                bita    #TILE_HEIGHT-1
                beq     done@
                adda    #TILE_HEIGHT
                jmp     draw_cell
done@           rts

                section data

; Its tile, and the routine that gives what it holds.
kinds           fdb     capsule_wide,widen_bat
                fdb     capsule_slow,slow_balls
                fdb     capsule_multi,split_ball
                fdb     capsule_fire,light_balls
                fdb     capsule_life,gain_life

; The commoner a kind, the more often it is here.
lottery         fcb     0,0,0,0,1,1,1,2,2,2,2,2,3,3,3,4

                section bss

kind            rmb     2                       ; its entry in `kinds`, or 0 when none is falling
place           rmb     2                       ; top line, left pixel
shown_place     rmb     2                       ; 0 when it is not on the screen
