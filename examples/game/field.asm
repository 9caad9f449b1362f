; The walls and the bricks.

                include "game.inc"

                export  build_field,draw_cell,strike,crumble,bricks_left

CAPSULE_CHANCE  equ     40                      ; in 256, that a broken brick held a capsule
LAST_BRICKS     equ     6                       ; so few crumble by themselves
CRUMBLE_FRAMES  equ     150

                section code

; Sets up and draws the field of `level`. After the last picture comes the first again.
; Changes: all.
build_field     bsr     build_walls
                ldx     #levels
                lda     level
find@           ldy     ,x++
                bne     some@
                ldx     #levels
                bra     find@
some@           deca
                bne     find@
                bsr     lay_bricks
                clra
row@            clrb
cell@           pshs    d
                jsr     draw_cell
                puls    d
                addb    #16
                cmpb    #FIELD_RIGHT
                bls     cell@
                adda    #TILE_HEIGHT
                cmpa    #SCREEN_HEIGHT
                bne     row@
                rts

; Fills the map with an empty field.
; Changes: A, B, X.
build_walls     ldx     #map
                ldd     #TILE_LEFT_CORNER*256+TILE_CEILING
                bsr     row@
                lda     #TILE_RIGHT_CORNER
                sta     map+FIELD_COLUMNS+1
below@          ldd     #TILE_LEFT_WALL*256+TILE_EMPTY
                bsr     row@
                cmpx    #map_end
                bne     below@
                rts
row@            sta     ,x+
                lda     #FIELD_COLUMNS
inside@         stb     ,x+
                deca
                bne     inside@
                lda     #TILE_RIGHT_WALL
                sta     ,x++
                rts

; Puts a level's bricks in the map, and counts them.
; In: Y the level.  Changes: all.
lay_bricks      clr     bricks_left
                lda     ,y+
                ldb     #MAP_COLUMNS
                mul
                ldx     #map+1
                abx
row@            lda     #FIELD_COLUMNS
                pshs    a
brick@          lda     ,y+
                ldu     #tiles
                clrb
search@         cmpa    tile.letter,u
                beq     found@
                leau    sizeof{tile},u
                incb
                bra     search@
found@          stb     ,x+
                beq     empty@
                inc     bricks_left
empty@          dec     ,s
                bne     brick@
                puls    a
                leax    MAP_COLUMNS-FIELD_COLUMNS,x
                tst     ,y
                bne     row@
                rts

; In: A a line; B a pixel of it.
; Out: X its place in the map; U the tile there; Z=1 if that is empty.
find_cell       pshs    d
                lsrb
                lsrb
                lsrb
                lsrb
                ldx     #map
                abx
                tfr     a,b
                andb    #$F8                    ; 8 * row
                abx
                abx
                lda     ,x
                ldb     #sizeof{tile}
                mul
                ldu     #tiles
                leau    d,u
                tst     ,x
                puls    d,pc

; Draws the cell that a point is in.
; In: A the point's line; B its pixel.  Changes: all.
draw_cell       anda    #$F8
                andb    #$F0
                bsr     find_cell
                lbeq    draw_empty_tile
                jmp     draw_tile

; Strikes a point with a ball: a brick there breaks, or cracks.
; In: A the point's line; B its pixel.  Out: C=1 if the ball must bounce.  Changes: A, B, X, Y.
strike          pshs    u
                bsr     find_cell
                beq     through@
                tst     tile.points,u
                bne     brick@
                ldx     #sound_wall
                jsr     play_bass
                bra     bounce@
brick@          bsr     hit_brick
                tst     fire_time
                bne     through@
bounce@         orcc    #1
                puls    u,pc
through@        andcc   #$FE
                puls    u,pc

; In: A, B a point of a brick; X its place in the map; U its tile.  Changes: all.
hit_brick       pshs    d
                clr     idle_frames
                lda     tile.remains,u
                sta     ,x
                ldx     #sound_crack
                tsta
                bne     score@
                dec     bricks_left
                ldx     #sound_brick
                jsr     random
                cmpa    #CAPSULE_CHANCE
                bhs     score@
                ldd     ,s
                jsr     drop_capsule
score@          jsr     play_sound
                clra
                ldb     tile.points,u
                jsr     add_score
                puls    d
                bra     draw_cell

; Hunting the last bricks is dull: when none has been hit for a while, the highest takes a blow.
; Changes: all.
crumble         lda     bricks_left
                cmpa    #LAST_BRICKS
                bhi     done@
                inc     idle_frames
                lda     idle_frames
                cmpa    #CRUMBLE_FRAMES
                blo     done@
                ldx     #map
search@         lda     ,x+
                cmpa    #TILE_CRACKED           ; bricks come after the walls
                blo     search@
                tfr     x,d
                subd    #map+1                  ; 16 * row + column
                lslb
                rola
                lslb
                rola
                lslb
                rola
                lslb
                rola                            ; A is the row, and B the pixel
                lsla
                lsla
                lsla
                jmp     strike
done@           rts

                section bss

map             rmb     MAP_COLUMNS*SCREEN_ROWS ; a TILE_ number for each cell
map_end
bricks_left     rmb     1
idle_frames     rmb     1                       ; since one of the last bricks was hit
