; The joysticks and the keyboard, as one set of controls.
;
; The monitor reports one key at a time and takes long over it, so the keys are read from the PIA.

                include "game.inc"

                export  init_input,read_input,held,pressed

                section code

; Looks for the game extension: without it, its addresses may read as anything.
; Changes: A.
init_input      lda     GAME_CRA
                anda    #$3F
                cmpa    #CR_PORT                ; as the monitor leaves it
                bne     done@
                inc     has_sticks
done@           rts

; Out: `held` and `pressed`.  Changes: A, B, X.
read_input      clrb
                tst     has_sticks
                beq     keys@
                lda     GAME_PORTA              ; a closed contact reads 0; either stick will do
                lsra
                lsra
                lsra
                lsra
                anda    GAME_PORTA
                coma
                anda    #INPUT_LEFT+INPUT_RIGHT
                tfr     a,b
                lda     GAME_PORTB
                coma
                bita    #FIRE_0+FIRE_1
                beq     keys@
                orb     #INPUT_FIRE
keys@           ldx     #keys
key@            lda     ,x++
                sta     SYS_PORTB
                lda     SYS_PORTB
                bmi     up@
                orb     -1,x
up@             cmpx    #keys_end
                bne     key@
                lda     held
                stb     held
                coma
                anda    held
                sta     pressed
                rts

                section data

control         macro                           ; key, input
                fcb     2*(KEY_LAST-KEY_\1),INPUT_\2
                endm

keys            control LEFT,LEFT
                control RIGHT,RIGHT
                control SPACE,FIRE
                control ENTREE,FIRE
                control P,PAUSE
                control STOP,QUIT
keys_end

                section bss

held            rmb     1                       ; INPUT_ bits: what is down
pressed         rmb     1                       ; what has gone down since the last frame
has_sticks      rmb     1
