; The title screen.

                include "game.inc"

                export  show_title

LOGO_ROW        equ     2
LOGO_ROWS       equ     5
LEGEND_LINE     equ     80
PROMPT_AT       equ     22*8*SCREEN_COLUMNS     ; the row of "PRESS FIRE"

                section code

; Shows the title and plays its tune, until the player presses fire.
; Changes: all.
show_title      jsr     clear_screen
                bsr     draw_logo
                ldx     #text_title
                jsr     print
                jsr     print_best
                jsr     draw_legend
                ldx     #title_melody
                jsr     play_sound
                ldx     #title_bass
                jsr     play_bass
                lda     #$FF                    ; a key still down from before does not count
                sta     held
wait@           jsr     next_frame
                bsr     shimmer
                lda     pressed
                bita    #INPUT_FIRE
                beq     wait@
                ldx     #0
                jsr     play_sound
                jmp     play_bass

; Prints the name in little bricks, which are a character of our own.
; Changes: A, B, X, Y.
draw_logo       ldx     #glyph_brick
                stx     USERAF
                ldx     #text_logo
                jsr     print
                ldy     #logo
                lda     #LOGO_ROWS
                pshs    a
row@            lda     ,y+
                sta     COLOUR
                ldx     #SCREEN_COLUMNS
cell@           ldb     ,y+
                cmpb    #' '
                beq     blank@
                ldb     #CHAR_USER
blank@          call    PUTC
                leax    -1,x
                bne     cell@
                dec     ,s
                bne     row@
                puls    a,pc

; Rolls colours through the words that ask for fire. It does a line in each frame, and so takes
; little from the tune.
; Changes: A, B, X, U.
shimmer         lda     frame
                anda    #7
                ldb     #SCREEN_COLUMNS
                mul
                addd    #PROMPT_AT+10
                tfr     d,x
                colour_plane
                ldb     frame
                lsrb
                lsrb
                lsrb
                addb    frame
                andb    #7
                ldu     #rainbow
                lda     b,u
                tfr     a,b
                rept    10
                std     ,x++
                endr
                rts

; Draws the capsules and the aliens beside their names.
; Changes: all.
draw_legend     ldx     #legend_capsules
                ldd     #LEGEND_LINE*256+32
capsule@        ldu     ,x++
                beq     aliens@
                pshs    d,x
                jsr     draw_tile
                puls    d,x
                adda    #16
                bra     capsule@
aliens@         ldx     #image_crab
                ldy     #line_colours+UPPER_LANE
                lda     #LEGEND_LINE-3
                bsr     draw_alien
                ldx     #image_saucer
                ldy     #line_colours+LOWER_LANE
                lda     #LEGEND_LINE+13

; Draws an alien in the colours of its lane.
; In: X its image; Y the colours; A its top line.  Changes: all.
draw_alien      ldu     #aliens
                stx     sprite.image,u
                ldb     #184
                sta     sprite.top,u
                stb     sprite.left,u
                jsr     screen_address
                colour_plane
                ldb     #ALIEN_HEIGHT
line@           lda     ,y+
                sta     ,x
                sta     1,x
                leax    SCREEN_COLUMNS,x
                decb
                bne     line@
                jsr     draw_sprite
                clr     sprite.shown_columns,u  ; it stays as a picture, and is no more a sprite
                ldd     #0
                std     sprite.image,u
                rts

                section data

glyph_brick     fcb     $00,$AA,$FE,$FE,$FE,$FE,$FE,$FE         ; bottom line first

logo            fcb     16*COLOUR_RED
                fcc     "  ###  ###  ###  ##   ### #  # #### ### "
                fcb     16*COLOUR_ORANGE
                fcc     "  #  #  #  #    #  # #    #  # #     #  "
                fcb     16*COLOUR_YELLOW
                fcc     "  ###   #  #    #  # #    #### ###   #  "
                fcb     16*COLOUR_GREEN
                fcc     "  #  #  #  #    #  # #    #  # #     #  "
                fcb     16*COLOUR_LIGHT_BLUE
                fcc     "  #  # ###  ###  ##   ### #  # ####  #  "

rainbow         fcb     16*COLOUR_WHITE,16*COLOUR_LIGHT_YELLOW,16*COLOUR_YELLOW,16*COLOUR_ORANGE
                fcb     16*COLOUR_RED,16*COLOUR_ORANGE,16*COLOUR_YELLOW,16*COLOUR_LIGHT_YELLOW

legend_capsules fdb     capsule_wide,capsule_slow,capsule_multi,capsule_fire,capsule_life,0

text_logo       locate  LOGO_ROW,1
                fcb     0

text_title      ink     WHITE
                locate  10,8
                fcc     "Wide bat"
                locate  12,8
                fcc     "Slow ball"
                locate  14,8
                fcc     "Multiball"
                locate  16,8
                fcc     "Fireball"
                locate  18,8
                fcc     "Extra life"
                locate  10,27
                fcc     "100 points"
                locate  12,27
                fcc     "100 points"
                ink     CYAN
                locate  16,24
                fcc     "Stick, arrows"
                locate  18,24
                fcc     "P pauses"
                locate  22,11
                fcc     "PRESS FIRE OR SPACE"
                ink     ORANGE
                locate  14,24
                fcn     "Best "
