; Clearing and scrolling the window, in both planes and in TERMIN.
; All of it runs with interrupts masked, and may change A, B, X and Y.

        include "monitor.inc"
        export  clear_window,scroll_up,scroll_down
        import  hide_cursor,select_form,select_text_colour

DISTANCE        equ     SCRATCH         ; from a byte to the one that takes its place
FILL_START      equ     SCRATCH+2

        section window

; Clearing is a scroll so long that nothing stays.
clear_window
        ldx     <TOP_TERMIN
        lda     #LINE_ENDS
row@    sta     ,x+
        cmpx    <BOTTOM_TERMIN
        bls     row@
        ldd     <ENDDR
        bra     shift_by

; By one row.
scroll_down
        ldx     <BOTTOM_TERMIN
        bra     test@
row@    lda     ,-x
        sta     1,x
test@   cmpx    <TOP_TERMIN
        bhi     row@
        lda     #LINE_ENDS
        sta     ,x
        ldd     #-ROW_BYTES
        bra     scroll

; In: B rows.
scroll_up
        ldy     #0
again@  ldx     <TOP_TERMIN
        bra     test@
row@    lda     1,x
        sta     ,x+
test@   cmpx    <BOTTOM_TERMIN
        blo     row@
        lda     #LINE_ENDS
        sta     ,x
        leay    ROW_BYTES,y
        decb
        bne     again@
        tfr     y,d

; Shifts the picture at once, or in eight steps for a smooth scroll. In: D the distance.
scroll  tst     <SCROLS
        beq     shift_by
        asra
        rorb
        asra
        rorb
        asra
        rorb
        std     <DISTANCE
        lda     #8
        pshs    a
step@   bsr     shift_planes
        dec     ,s
        bne     step@
        puls    a,pc

; In: D the distance.
shift_by
        std     <DISTANCE
shift_planes
        jsr     hide_cursor
        jsr     select_form
        clra
        bsr     shift_plane
        jsr     select_text_colour
        bcs     return
        lda     <COLOUR

; Shifts the window by DISTANCE in the selected plane. In: A the byte for the lines left empty.
shift_plane
        pshs    a
        ldd     <DISTANCE
        bmi     down@
        ldx     <STADR
        leau    d,x
        bra     more_up@
up@     bsr     copy_line
        leax    LINE_BYTES,x
more_up@
        cmpu    <ENDDR
        blo     up@
        ldu     <ENDDR
        bra     fill@
down@   ldx     <ENDDR
        leau    d,x
        leau    -LINE_BYTES,u
        bra     more_down@
lower@  leax    -LINE_BYTES,x
        bsr     copy_line
        leau    -2*LINE_BYTES,u
more_down@
        cmpu    <STADR
        bge     lower@
        leau    ,x
        ldx     <STADR
fill@   stx     <FILL_START             ; fill backwards from U to X
        lda     ,s
        puls    b
        tfr     d,x
        tfr     d,y
ten@    pshu    d,x,y
        pshu    d,x
        cmpu    <FILL_START
        bgt     ten@
        ldu     #SYS_PORTA
return  rts

copy_four macro
        pulu    d,y
        std     \1,x
        sty     \1+2,x
        endm

; Copies a line from U to X. A loop would make scrolling a third slower.
; Out: U just past the line. Keeps X.
copy_line
        copy_four 0
        copy_four 4
        copy_four 8
        copy_four 12
        copy_four 16
        copy_four 20
        copy_four 24
        copy_four 28
        copy_four 32
        copy_four 36
        rts

        endsection
