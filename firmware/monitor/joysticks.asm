; JOYS.

        include "monitor.inc"
        export  call_joys

        section joysticks

; In: A 0 for the first stick, else the second. Out: B its direction; C=1 if its button is down.
call_joys
        tsta
        bne     second@
        ldd     GAME_PORTA              ; the directions in A, the buttons in B
        aslb                            ; FIRE_0 takes the place of FIRE_1
        anda    #$0F
        bra     decode@
second@ ldd     GAME_PORTA
        lsra
        lsra
        lsra
        lsra
decode@ ldx     #directions
        lda     a,x
        sta     CALLER_B,s
        cmpb    #FIRE_1                 ; C=1 if that bit is 0
        rts

; By the levels of right, left, down and up, in that order. Opposite contacts cancel.
directions
        fcb     JOYS_CENTRE,JOYS_DOWN,JOYS_UP,JOYS_CENTRE
        fcb     JOYS_RIGHT,JOYS_DOWN_RIGHT,JOYS_UP_RIGHT,JOYS_RIGHT
        fcb     JOYS_LEFT,JOYS_DOWN_LEFT,JOYS_UP_LEFT,JOYS_LEFT
        fcb     JOYS_CENTRE,JOYS_DOWN,JOYS_UP,JOYS_CENTRE

        endsection
