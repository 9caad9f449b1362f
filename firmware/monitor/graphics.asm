; Points and lines, of pixels or of characters: PLOT, CHPL, DRAW and GETP.

        include "monitor.inc"
        export  call_plot,call_chpl,call_draw,call_getp
        import  select_form,select_colour,locate_cursor,call_putc,negate

        section graphics

; In: X, Y the pixel. Out: B its ink, or -1-paper if it is clear.
call_getp
        bsr     pixel_address
        jsr     select_colour
        lda     ,x
        jsr     select_form
        bitb    ,x
        bne     ink@
        ora     #$F0
        eora    #$0F
        bra     done@
ink@    lsra
        lsra
        lsra
        lsra
done@   sta     CALLER_B,s
        rts

; In: X, Y a pixel. Out: X the address of its byte, B its bit. Changes A.
pixel_address
        tfr     y,d
        lda     #LINE_BYTES
        mul
        exg     d,x
        pshs    b
        asra
        rorb
        asra
        rorb
        asra
        rorb
        leax    d,x
        puls    b
        andb    #7
        pshs    x
        ldx     #bits@
        ldb     b,x
        puls    x,pc
bits@   fcb     $80,$40,$20,$10,$08,$04,$02,$01

; In: X column, Y row. Keeps DP and U.
call_chpl
        stx     <PLOTX
        sty     <PLOTY
        lda     <PAGFLG
        pshs    cc,a                    ; CC lies where PUTC expects its caller's
        orcc    #CC_IRQ+CC_FIRQ
        spin    850
        deca
        sta     <PAGFLG                 ; page mode: never scroll
        lda     <PLOTY+1
        ldb     <PLOTX+1
        jsr     locate_cursor
        ldb     <CHDRAW
        jsr     call_putc
        ldb     1,s
        stb     <PAGFLG
        puls    cc,a,pc

; In: X, Y the pixel, or the cell if CHDRAW is not 0. Keeps DP and U.
call_plot
        tst     <CHDRAW
        bne     call_chpl
        stx     <PLOTX
        sty     <PLOTY
        spin    20
        bsr     pixel_address

; Gives pixels the colour FORME. Nothing is clipped, but only video RAM is written.
; In: X the address of a byte, B the pixels' bits. Changes A, B.
paint   spin    30
        jsr     select_form
        cmpx    #VIDEO_END
        bhs     done@
        lda     <FORME
        bmi     paper@
        orb     ,x
        stb     ,x
        asla
        asla
        asla
        asla
        ldb     #$0F                    ; keep the paper
        bra     colour@
paper@  comb
        andb    ,x
        stb     ,x
        coma
        anda    #$0F
        ldb     #$F0                    ; keep the ink
colour@ pshs    a
        lda     <STATUS
        bita    #STATUS_PLOT_MONO
        bne     mono@
        jsr     select_colour
        andb    ,x
        orb     ,s
        stb     ,x
mono@   puls    a
done@   rts

; Paints a level line a byte at a time, both ends included. In: X, Y its end; Y=PLOTY.
draw_level
        spin    40
        ldd     <PLOTX
        stx     <PLOTX
        pshs    d
        cmpx    ,s
        bge     sorted@
        stx     ,s
        tfr     d,x
sorted@ jsr     pixel_address           ; of the right end
        negb                            ; that pixel and those to its left
        pshs    b,x
        ldx     3,s
        jsr     pixel_address           ; of the left end
        aslb
        decb                            ; that pixel and those to its right
        bra     test@
byte@   bsr     paint
        leax    1,x
        ldb     #$FF
test@   cmpx    1,s
        blt     byte@
        andb    ,s
        leas    5,s
        bra     paint

; A line in progress, on the stack. A step is a signed byte for X, then one for Y.
POINTS_LEFT     equ     0
ERROR_SUM       equ     2
SHORT_SIDE      equ     4
LONG_SIDE       equ     6
STRAIGHT_STEP   equ     8
DIAGONAL_STEP   equ     10
LINE_STATE      equ     12

; Plots the points after PLOTX, PLOTY by Bresenham's method. In: X, Y the last one.
call_draw
        lda     <CHDRAW
        bne     any@
        cmpy    <PLOTY
        beq     draw_level
any@    ldd     #$0101
        pshs    d                       ; DIAGONAL_STEP
        tfr     x,d
        subd    <PLOTX
        bpl     width@
        neg     ,s
        jsr     negate
width@  tfr     d,x
        tfr     y,d
        subd    <PLOTY
        bpl     height@
        neg     1,s
        jsr     negate
height@ tfr     d,y
        ldd     ,s
        pshs    y
        cmpx    ,s++
        blo     steep@
        clrb
        exg     x,y
        bra     sorted@
steep@  clra
sorted@ pshs    d                       ; STRAIGHT_STEP
        pshs    x,y                     ; SHORT_SIDE, LONG_SIDE
        tfr     y,d
        lsra
        rorb
        pshs    d                       ; ERROR_SUM
        pshs    y                       ; POINTS_LEFT
point@  ldd     POINTS_LEFT,s
        subd    #1
        blo     done@
        std     POINTS_LEFT,s
        ldx     STRAIGHT_STEP,s
        ldd     ERROR_SUM,s
        addd    SHORT_SIDE,s
        cmpd    LONG_SIDE,s
        blo     step@
        subd    LONG_SIDE,s
        ldx     DIAGONAL_STEP,s
step@   std     ERROR_SUM,s
        tfr     x,d
        ldx     <PLOTX
        ldy     <PLOTY
        leax    a,x
        leay    b,y
        jsr     call_plot
        bra     point@
done@   leas    LINE_STATE,s
        rts

        endsection
