; The light pen: LPIN and GETL.
;
; The pen pulses CA1 on each of the few lines where it sees the beam, and the gate array then
; latches its count, 320*line+x. The count takes the 24 cycles outside the picture for the first
; 64 pixels of the next line, three times over, and it wraps round in the borders.

        include "monitor.inc"
        export  call_lpin,call_getl
        import  count_down

BOUNCE_CYCLES   equ     10000
MAX_SLANT       equ     8               ; pixels from one line's pulse to the next one's
POLL_CYCLES     equ     16              ; a turn of the loop in wait_for_pulse
LINE_POLLS      equ     LINE_CYCLES/POLL_CYCLES
EARLY_LINES     equ     6               ; polling starts this far above the picture
PICTURE_POLLS   equ     (EARLY_LINES+SCREEN_HEIGHT+2)*LINE_POLLS
GROUP_PIXELS    equ     64              ; BEAM_LT3 changes this often, and is 0 in a line's first

SIGHTING        equ     SCRATCH         ; BEAM_COUNT at a pulse
SIGHTING_LINE   equ     SCRATCH+2       ; BEAM_LINE at that pulse

        section lightpen

; Out: C=1 if the button is down, and still is once it has stopped bouncing.
call_lpin
        lda     PORT_A,u
        pause   BOUNCE_CYCLES
        anda    PORT_A,u
        anda    #SYSA_PEN_BUTTON
        nega
        rts

; Watches one whole picture. The pulses are polled, so FIRQPT is left to the program.
; Out: C=0, X and Y; or C=1 if the pen sees nothing or is on the border.
call_getl
        orcc    #CC_FIRQ
        andcc   #~CC_IRQ
top@    lda     BEAM_FRAME
        bpl     top@                    ; BEAM_INITN
        bsr     wait_for_bottom
        orcc    #CC_IRQ                 ; timed, since latch mode may freeze BEAM_INITN too
        pause   FRAME_CYCLES-(SCREEN_HEIGHT+EARLY_LINES)*LINE_CYCLES
        ldd     #BEAM_LATCH*256+CR_C1_ENABLE
        sta     BEAM_COUNT
        orb     CONTROL_A,u
        stb     CONTROL_A,u
        bsr     find_sighting
        bcs     end@
        bsr     to_coordinates
        bcs     end@
        std     CALLER_X,s
        sty     CALLER_Y,s
end@    lda     CONTROL_A,u             ; nothing from here on changes C
        anda    #~CR_C1_ENABLE
        sta     CONTROL_A,u
        lda     #0
        sta     BEAM_COUNT
        andcc   #~CC_IRQ

; Waits until the beam is outside the picture. Changes A; keeps C.
wait_for_bottom
        lda     BEAM_FRAME
        bmi     wait_for_bottom
        rts

; Skips the first pulse, which comes from the rim of what the pen sees, then looks for two pulses
; one under the other. The last line of the picture has nothing under it, so there one is enough.
; Out: C=0, with the upper one in SIGHTING and X the polls left; or C=1. Changes A, B, Y.
find_sighting
        ldx     #PICTURE_POLLS
        lda     PORT_A,u                ; forgets older pulses
        bsr     wait_for_pulse
        bsr     wait_for_pulse
upper@  sty     <SIGHTING
        stb     <SIGHTING_LINE
        cmpy    #(SCREEN_HEIGHT-1)*SCREEN_WIDTH
        bhs     found@
        bsr     wait_for_pulse
        pshs    b
        tfr     y,d
        subd    <SIGHTING
        subd    #SCREEN_WIDTH
        cmpd    #MAX_SLANT
        puls    b
        bhi     upper@
found@  clra
        rts

; In: X the polls left. Out: Y=BEAM_COUNT and B=BEAM_LINE at the next pulse. Changes A, X.
; When the polls run out, it returns C=1 to its caller's caller.
wait_for_pulse
        lda     CONTROL_A,u
        bmi     seen@                   ; CR_C1_FLAG
        leax    -1,x
        bne     wait_for_pulse
        coma
        puls    x,pc
seen@   ldy     BEAM_COUNT
        ldb     BEAM_LINE
        lda     PORT_A,u                ; clears the flag
        rts

; In: X the polls that were left at SIGHTING.
; Out: C=0, with D and Y its pixel; or C=1 if that is outside the picture. Changes X.
to_coordinates
        ldd     <SIGHTING
        cmpx    #PICTURE_POLLS-2*EARLY_LINES*LINE_POLLS
        blo     divide@
        cmpd    #SCREEN_HEIGHT/4*SCREEN_WIDTH
        bhs     outside@                ; too low for so soon: the count of the top border
divide@ ldy     #-1
line@   leay    1,y
        tfr     d,x
        subd    #SCREEN_WIDTH
        bhs     line@
        lda     <SIGHTING_LINE
        bpl     inside@                 ; BEAM_LT3
        cmpx    #GROUP_PIXELS
        bhs     inside@
        leax    SCREEN_WIDTH,x          ; the pen answers late: this is the end of the line above
        leay    -1,y
        bra     correct@
inside@ bita    #BEAM_INILN
        beq     outside@
correct@
        tfr     x,d
        subb    <DECALG
        sbca    #0
        cmpd    #SCREEN_WIDTH
        bhs     outside@
        cmpy    #SCREEN_HEIGHT
        bhs     outside@
        andcc   #~CC_CARRY
        rts
outside@
        coma
        rts

        endsection
