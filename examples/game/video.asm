; Drawing tiles and sprites.
;
; The MO5 has two colours for each run of eight pixels, so sprites that brought their own would
; stain one another. Here they have none: each line of the empty field has an ink (line_colours in
; art.asm), and a sprite takes the inks of the lines that it is on. The aliens and the bat keep to
; lines that are coloured for them.

                include "game.inc"

                export  init_video,clear_screen,print,screen_address
                export  draw_tile,draw_empty_tile,draw_sprite,erase_sprite

                section code

; Makes the shifted copies of every image.
; Changes: all.
init_video      ldu     #images
image@          ldy     image.copies,u
                clr     shift
copy@           bsr     make_copy
                leay    COPY_SIZE,y
                inc     shift
                lda     shift
                cmpa    #8
                bne     copy@
                lda     row_bytes               ; the next image follows this one's pixels
                ldb     image.height,u
                mul
                leau    d,u
                leau    image.rows,u
                cmpu    #images_end
                bne     image@
                rts

; Copies an image, `shift` pixels to the right, as columns of bytes.
; In: U the image; Y the copy, all zero.  Out: row_bytes.  Changes: A, B, X.
make_copy       pshs    y
                lda     image.width,u
                adda    #7
                lsra
                lsra
                lsra
                sta     row_bytes
                lda     image.height,u
                sta     rows_left
                leax    image.rows,u
row@            pshs    y
                lda     row_bytes
                sta     columns_left
byte@           lda     shift
                pshs    a
                lda     ,x+
                clrb
shift@          dec     ,s
                bmi     shifted@
                lsra
                rorb
                bra     shift@
shifted@        leas    1,s
                ora     ,y                      ; joins what fell out of the byte before
                sta     ,y
                lda     image.height,u
                leay    a,y
                stb     ,y
                dec     columns_left
                bne     byte@
                puls    y
                leay    1,y
                dec     rows_left
                bne     row@
                puls    y,pc

; Makes the screen and its border black.
; Changes: B, X.
clear_screen    ldx     #text_clear

; Prints a text through the monitor.
; In: X the text, ended by a zero.  Out: X just past it.  Changes: B.
print           ldb     ,x+
                beq     done@
                call    PUTC
                bra     print
done@           rts

; In: A a line; B a pixel of it, 0-255.  Out: X the address of its byte.  Changes: A, B.
screen_address  lsrb
                lsrb
                lsrb
                ldx     #SCREEN_START
                abx
                ldb     #SCREEN_COLUMNS
                mul
                leax    d,x
                rts

; Draws a tile of empty field.
; In: A its top line; B its left pixel.  Changes: A, B, X, Y, U.
draw_empty_tile pshs    b
                tfr     a,b
                ldx     #line_colours
                abx
                leay    ,x
                ldu     #form_empty
                puls    b
                bra     draw_planes

; Draws a tile.
; In: A its top line; B its left pixel; U the tile.  Changes: A, B, X, Y, U.
draw_tile       ldy     tile.colours,u
                ldu     tile.form,u
draw_planes     bsr     screen_address
                leax    3*SCREEN_COLUMNS,x      ; from here most offsets fit in a byte
                form_plane
offset          set     -3*SCREEN_COLUMNS
                rept    TILE_HEIGHT
                pulu    d
                std     offset,x
offset          set     offset+SCREEN_COLUMNS
                endr
                colour_plane
offset          set     -3*SCREEN_COLUMNS
                rept    TILE_HEIGHT
                lda     ,y+
                tfr     a,b
                std     offset,x
offset          set     offset+SCREEN_COLUMNS
                endr
                rts

; Draws a sprite, if it is in play, over what is there. Heights are even: each turn does two lines.
; In: U the sprite.  Changes: A, B, X, Y.
draw_sprite     ldy     sprite.image,u
                beq     done@
                lda     sprite.top,u
                ldb     sprite.left,u
                jsr     screen_address
                stx     sprite.shown_at,u
                lda     sprite.left,u
                anda    #7
                tfr     a,b
                addb    image.width,y           ; only the columns that it reaches: a ball may be
                addb    #7                      ; right beside a brick
                lsrb
                lsrb
                lsrb
                stb     sprite.shown_columns,u
                stb     columns_left
                ldb     #COPY_SIZE
                mul
                addd    image.copies,y
                pshs    u
                pshs    d
                lda     image.height,y
                sta     sprite.shown_height,u
                puls    u
                form_plane
column@         lda     image.height,y
                lsra
                pshs    a,x
lines@          pulu    d
                ora     ,x
                sta     ,x
                orb     SCREEN_COLUMNS,x
                stb     SCREEN_COLUMNS,x
                leax    2*SCREEN_COLUMNS,x
                dec     ,s
                bne     lines@
                puls    a,x
                leax    1,x
                dec     columns_left
                bne     column@
                puls    u
done@           rts

; Clears the bytes where a sprite was last drawn, if it was.
; In: U the sprite.  Changes: A, B, X, Y.
erase_sprite    tst     sprite.shown_columns,u
                beq     done@
                form_plane
                ldy     sprite.shown_at,u
                clra
column@         leax    ,y+
                ldb     sprite.shown_height,u
lines@          sta     ,x
                sta     SCREEN_COLUMNS,x
                leax    2*SCREEN_COLUMNS,x
                subb    #2
                bne     lines@
                dec     sprite.shown_columns,u
                bne     column@
done@           rts

                section data

text_clear      fcb     CHAR_DC4
                fcb     CHAR_ESC,ESC_BORDER+BORDER
                fcb     CHAR_ESC,ESC_PAPER+COLOUR_BLACK
                ink     WHITE
                fcb     CHAR_FF,0

                section bss

shift           rmb     1
row_bytes       rmb     1
rows_left       rmb     1
columns_left    rmb     1
