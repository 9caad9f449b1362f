; The pictures and their colours.

                include "game.inc"

                export  images,images_end,image_ball,image_fire_ball,image_bat,image_wide_bat
                export  image_crab,image_crab_stepping,image_saucer,image_saucer_turned,image_burst
                export  tiles,form_empty,line_colours
                export  capsule_wide,capsule_slow,capsule_multi,capsule_fire,capsule_life

; Starts an `image`, and gives it the next place in `copies`. Its height must be even.
picture         macro                           ; width, height
                fcb     \1,\2
                fdb     copies+image_count*8*COPY_SIZE
image_count     set     image_count+1
                endm
image_count     set     0

; Colour bytes: four inks on black.
inks            macro
                fcb     16*COLOUR_\1,16*COLOUR_\2,16*COLOUR_\3,16*COLOUR_\4
                endm

; The eight lines of a brick or a capsule, lit from above.
shades          macro                           ; light, body
                inks    WHITE,\1,\2,\2
                inks    \2,\2,\2,\2
                endm

; Lines of the plain ink, as far as a given line of the screen.
plain_until     macro
                fill    16*COLOUR_WHITE,\1-(*-line_colours)
                endm

; A `tile`.
piece           macro                           ; form, colours, letter, points, remains
                fdb     form_\1,\2
                fcb     \3,\4,\5
                endm

                section data

images
image_ball      picture 6,6
                fcb     %01111000
                fcb     %11111100
                fcb     %11111100
                fcb     %11111100
                fcb     %11111100
                fcb     %01111000

image_fire_ball picture 6,6
                fcb     %10110100
                fcb     %01111000
                fcb     %11001100
                fcb     %11001100
                fcb     %01111000
                fcb     %10110100

image_bat       picture 32,6
                fcb     %00111111,%11111111,%11111111,%11111100
                fcb     %01111011,%11111111,%11111111,%11011110
                fcb     %11111011,%11111111,%11111111,%11011111
                fcb     %11111011,%11111111,%11111111,%11011111
                fcb     %01111011,%11111111,%11111111,%11011110
                fcb     %00111111,%11111111,%11111111,%11111100

image_wide_bat  picture 48,6
                fcb     %00111111,%11111111,%11111111,%11111111,%11111111,%11111100
                fcb     %01111011,%11111111,%11111111,%11111111,%11111111,%11011110
                fcb     %11111011,%11111111,%11111111,%11111111,%11111111,%11011111
                fcb     %11111011,%11111111,%11111111,%11111111,%11111111,%11011111
                fcb     %01111011,%11111111,%11111111,%11111111,%11111111,%11011110
                fcb     %00111111,%11111111,%11111111,%11111111,%11111111,%11111100

image_crab      picture 16,12
                fcb     %01100000,%00000110
                fcb     %10010000,%00001001
                fcb     %11100100,%00100111
                fcb     %01000100,%00100010
                fcb     %01001111,%11110010
                fcb     %00111001,%10011100
                fcb     %00011011,%11011000
                fcb     %00111111,%11111100
                fcb     %01111000,%00011110
                fcb     %10111111,%11111101
                fcb     %00100100,%00100100
                fcb     %01001000,%00010010

image_crab_stepping
                picture 16,12
                fcb     %00000000,%00000000
                fcb     %01100000,%00000110
                fcb     %11110100,%00101111
                fcb     %01000100,%00100010
                fcb     %01001111,%11110010
                fcb     %00111001,%10011100
                fcb     %00011011,%11011000
                fcb     %00111111,%11111100
                fcb     %01111100,%00111110
                fcb     %01111111,%11111110
                fcb     %10010010,%01001001
                fcb     %00010010,%01001000

image_saucer    picture 16,12
                fcb     %00000011,%11000000
                fcb     %00001111,%11110000
                fcb     %00011011,%11011000
                fcb     %00010111,%11101000
                fcb     %00111111,%11111100
                fcb     %01111111,%11111110
                fcb     %10011001,%10011001
                fcb     %10011001,%10011001
                fcb     %01111111,%11111110
                fcb     %00011111,%11111000
                fcb     %00001000,%00010000
                fcb     %00010000,%00001000

image_saucer_turned
                picture 16,12
                fcb     %00000011,%11000000
                fcb     %00001111,%11110000
                fcb     %00011011,%11011000
                fcb     %00010111,%11101000
                fcb     %00111111,%11111100
                fcb     %01111111,%11111110
                fcb     %11100110,%01100111
                fcb     %11100110,%01100111
                fcb     %01111111,%11111110
                fcb     %00011111,%11111000
                fcb     %00000100,%00100000
                fcb     %00000100,%00100000

image_burst     picture 16,12
                fcb     %10000001,%10000001
                fcb     %01001001,%10010010
                fcb     %00100100,%00100100
                fcb     %00010000,%00001000
                fcb     %00000010,%01000000
                fcb     %11100101,%10100111
                fcb     %00000101,%10100000
                fcb     %00000010,%01000000
                fcb     %00010000,%00001000
                fcb     %00100100,%00100100
                fcb     %01001001,%10010010
                fcb     %10000001,%10000001
images_end

; The ink of each line of the empty field.
line_colours    plain_until UPPER_LANE
                inks    YELLOW,YELLOW,ORANGE,ORANGE
                inks    LIGHT_GREEN,LIGHT_GREEN,GREEN,GREEN
                inks    GREEN,GREEN,CYAN,CYAN
                plain_until LOWER_LANE
                inks    LIGHT_CYAN,LIGHT_CYAN,CYAN,CYAN
                inks    LIGHT_MAGENTA,MAGENTA,YELLOW,YELLOW
                inks    MAGENTA,MAGENTA,ORANGE,ORANGE
                plain_until BAT_Y
                inks    WHITE,LIGHT_CYAN,CYAN,LIGHT_BLUE
                inks    BLUE,BLUE,WHITE,WHITE
                plain_until SCREEN_HEIGHT

; The first seven are in the order of the TILE_ numbers.
tiles           piece   empty,0,'.',0,0
                piece   left_wall,steel,0,0,0
                piece   right_wall,steel,0,0,0
                piece   ceiling,girder,0,0,0
                piece   left_corner,orange,0,0,0
                piece   right_corner,orange,0,0,0
                piece   cracked,silver,0,$50,TILE_EMPTY
                piece   brick,silver,'s',$10,TILE_CRACKED
                piece   brick,red,'r',$30,TILE_EMPTY
                piece   brick,orange,'o',$25,TILE_EMPTY
                piece   brick,yellow,'y',$20,TILE_EMPTY
                piece   brick,green,'g',$15,TILE_EMPTY
                piece   brick,cyan,'c',$10,TILE_EMPTY
                piece   brick,blue,'b',$10,TILE_EMPTY
                piece   brick,magenta,'m',$30,TILE_EMPTY

capsule_wide    piece   wide,cyan,0,0,0
capsule_slow    piece   slow,green,0,0,0
capsule_multi   piece   multi,yellow,0,0,0
capsule_fire    piece   fire,red,0,0,0
capsule_life    piece   life,magenta,0,0,0

red             shades  PINK,RED
orange          shades  LIGHT_YELLOW,ORANGE
yellow          shades  LIGHT_YELLOW,YELLOW
green           shades  LIGHT_GREEN,GREEN
cyan            shades  LIGHT_CYAN,CYAN
blue            shades  LIGHT_BLUE,BLUE
magenta         shades  LIGHT_MAGENTA,MAGENTA
silver          shades  WHITE,GREY
steel           inks    LIGHT_BLUE,BLUE,BLUE,BLUE
                inks    BLUE,BLUE,BLUE,BLUE
girder          inks    LIGHT_CYAN,LIGHT_BLUE,BLUE,BLUE
                inks    BLUE,BLUE,LIGHT_BLUE,BLUE

form_empty      zmb     2*TILE_HEIGHT

form_brick      fdb     %0111111111111100
                fdb     %1111111111111110
                fdb     %1111111111111110
                fdb     %1111111111111110
                fdb     %1111111111111110
                fdb     %1111111111111100
                fdb     %1010101010101010
                fdb     %0000000000000000

form_cracked    fdb     %0111110011111100
                fdb     %1111111001111110
                fdb     %1111110010011110
                fdb     %1111000111100110
                fdb     %1110011111111000
                fdb     %1101111111111100
                fdb     %1000101010101010
                fdb     %0000000000000000

form_left_wall  fdb     %0000000011111111
                fdb     %0000000011000011
                fdb     %0000000011100011
                fdb     %0000000011010011
                fdb     %0000000011001011
                fdb     %0000000011000111
                fdb     %0000000011000011
                fdb     %0000000011000011

form_right_wall fdb     %1111111100000000
                fdb     %1100001100000000
                fdb     %1100011100000000
                fdb     %1100101100000000
                fdb     %1101001100000000
                fdb     %1110001100000000
                fdb     %1100001100000000
                fdb     %1100001100000000

form_ceiling    fdb     %1111111111111111
                fdb     %1111111111111111
                fdb     %1000000010000000
                fdb     %0100000101000001
                fdb     %0010001000100010
                fdb     %0001110000011100
                fdb     %1111111111111111
                fdb     %1111111111111111

form_left_corner fdb     %0000000011111111
                fdb     %0000000011111111
                fdb     %0000000011111111
                fdb     %0000000011100111
                fdb     %0000000011100111
                fdb     %0000000011111111
                fdb     %0000000011111111
                fdb     %0000000011111111

form_right_corner
                fdb     %1111111100000000
                fdb     %1111111100000000
                fdb     %1111111100000000
                fdb     %1110011100000000
                fdb     %1110011100000000
                fdb     %1111111100000000
                fdb     %1111111100000000
                fdb     %1111111100000000

form_wide       fdb     %0011111111111100
                fdb     %0111001111001110
                fdb     %1111001111001111
                fdb     %1111001001001111
                fdb     %1111001001001111
                fdb     %1111000000001111
                fdb     %0111100110011110
                fdb     %0011111111111100

form_slow       fdb     %0011111111111100
                fdb     %0111110000011110
                fdb     %1111100111111111
                fdb     %1111110000111111
                fdb     %1111111110011111
                fdb     %1111111110011111
                fdb     %0111100000111110
                fdb     %0011111111111100

form_multi      fdb     %0011111111111100
                fdb     %0111001111001110
                fdb     %1111000110001111
                fdb     %1111000000001111
                fdb     %1111001001001111
                fdb     %1111001111001111
                fdb     %0111001111001110
                fdb     %0011111111111100

form_fire       fdb     %0011111111111100
                fdb     %0111100000011110
                fdb     %1111100111111111
                fdb     %1111100000111111
                fdb     %1111100111111111
                fdb     %1111100111111111
                fdb     %0111100111111110
                fdb     %0011111111111100

form_life       fdb     %0011111111111100
                fdb     %0111111001111110
                fdb     %1111111001111111
                fdb     %1111100000011111
                fdb     %1111100000011111
                fdb     %1111111001111111
                fdb     %0111111001111110
                fdb     %0011111111111100

                section bss

copies          rmb     image_count*8*COPY_SIZE
