; What all the files of Ricochet share.

                include "mo5.inc"

                pragma  undefextern             ; a name that a file does not define is an import

; The field is a grid of tiles of 16 x 8 pixels, walls included.
TILE_HEIGHT     equ     8
MAP_COLUMNS     equ     16
FIELD_COLUMNS   equ     13                      ; between the walls
FIELD_LEFT      equ     16                      ; pixels
FIELD_RIGHT     equ     FIELD_LEFT+16*FIELD_COLUMNS

BAT_Y           equ     184
BAT_HEIGHT      equ     6
BALL_SIZE       equ     6
ALIEN_WIDTH     equ     16
ALIEN_HEIGHT    equ     12
UPPER_LANE      equ     108                     ; the lines where the aliens fly
LOWER_LANE      equ     132

BALL_COUNT      equ     3
ALIEN_COUNT     equ     2

; The bits of `held` and `pressed`. The first two are where the first joystick has them.
INPUT_LEFT      equ     STICK0_LEFT
INPUT_RIGHT     equ     STICK0_RIGHT
INPUT_FIRE      equ     $10
INPUT_PAUSE     equ     $20
INPUT_QUIT      equ     $40

; A picture that moves by single pixels.
image           struct
width           rmb     1                       ; pixels, a multiple of 8 or not
height          rmb     1
copies          rmb     2                       ; its eight shifted copies, in RAM
rows            rmb     0                       ; its pixels, line by line
                endstruct
COPY_SIZE       equ     42                      ; bytes for one copy of the largest image

; Something that moves. Positions are a byte of pixels, then a byte of 256ths.
sprite          struct
image           rmb     2                       ; 0 when it is not in play
left            rmb     2
top             rmb     2
across          rmb     1                       ; direction, signed: 32 is straight to the right
down            rmb     1
timer           rmb     1
shown_at        rmb     2                       ; what it covers on the screen, for erase_sprite
shown_columns   rmb     1
shown_height    rmb     1
                endstruct

; A picture of 16 x 8 pixels that stays on the grid, and has its own colour on each line.
tile            struct
form            rmb     2                       ; address of 8 words
colours         rmb     2                       ; address of 8 colour bytes
letter          rmb     1                       ; what stands for it in a level
points          rmb     1                       ; for hitting it, in BCD; 0 for a wall
remains         rmb     1                       ; the tile that a hit leaves
                endstruct
TILE_EMPTY      equ     0
TILE_LEFT_WALL  equ     1
TILE_RIGHT_WALL equ     2
TILE_CEILING    equ     3
TILE_LEFT_CORNER equ    4
TILE_RIGHT_CORNER equ   5
TILE_CRACKED    equ     6

; Choosing the plane that $0000-$1F3F reaches. Nothing else writes to this port while the game
; runs but the monitor, which keeps the border. Both change A.
BORDER          equ     COLOUR_BLACK
form_plane      macro
                lda     #2*BORDER+SYSA_FORM
                sta     SYS_PORTA
                endm
colour_plane    macro
                lda     #2*BORDER
                sta     SYS_PORTA
                endm

; Parts of a text for `print`.
locate          macro                           ; row 0-24, column 1-40
                fcb     CHAR_US,US_LOCATE+\1,US_LOCATE+\2
                endm
ink             macro                           ; colour
                fcb     CHAR_ESC,ESC_INK+COLOUR_\1
                endm
