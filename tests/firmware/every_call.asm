; Makes every kind of monitor call, with ticks running and the cursor on, for mo5emu --check.
; It wants the pen on the picture, a key, and a tape.

        include "mo5.inc"

        org     $4000
start   ldx     #text
print@  ldb     ,x+
        call    PUTC
        cmpx    #text_end
        bne     print@

        ldx     #1
        clra
        call    GETS
        call    GETS
        call    GETS
        bsr     draw
        lda     #'*
        sta     CHDRAW
        bsr     draw

        call    LPIN
pen@    call    GETL
        bcs     pen@
        call    JOYS
        call    KTST
key@    call    GETC
        beq     key@
        lda     #20
        sta     TIMBRE
        ldb     #NOTE_LA
        call    NOTE

        lda     #PRCO_OPEN
        sta     PR.OPC
        call    PRCO
        lda     #PRCO_DUMP
        sta     PR.OPC
        call    PRCO
        call    DKCO

        lda     #K7MO_READ
        call    K7MO
        ldy     #buffer
        call    K7CO
        lda     #K7CO_WRITE
        call    K7CO
        goto    K7MO

draw    ldx     #3
        ldy     #0
        call    PLOT
        ldx     #40
        call    DRAW
        ldy     #24
        call    DRAW
        goto    GETP

text    fcb     CHAR_FF,CHAR_ESC,ESC_BIG,'A,CHAR_CAN,CHAR_VT,CHAR_ESC,ESC_SMOOTH
        fcb     CHAR_US,US_LOCATE+24,US_LOCATE+39,'B,CHAR_ESC,ESC_NORMAL,CHAR_BS,CHAR_HT,CHAR_BEL
        fcb     CHAR_ESC,ESC_WINDOW,ESC_SWAP,CHAR_ESC,ESC_WINDOW,ESC_INK+COLOUR_RED
        fcb     CHAR_RS,CHAR_SS2,ACCENT_ACUTE,'e,CHAR_CR,CHAR_LF
text_end

buffer  rmb     256
        end     start
