; The bytes that follow ESC, US and SS2. SEQUCE holds the code that opened the sequence.
; All of it runs with interrupts masked, and may change A, B, X and Y.

        include "monitor.inc"
        export  continue_sequence,locate_cursor
        import  select_colour,move_cursor,draw_font_glyph,accents

US_SECOND       equ     CHAR_US+1       ; in SEQUCE: US1 has come
US_KIND         equ     $30             ; the bits that tell US_TOP from US_BOTTOM
KEPT_NIBBLE     equ     SCRATCH         ; a change of ink or paper, as an AND and an OR
NEW_NIBBLE      equ     SCRATCH+1

        section sequences

; In: A=SEQUCE, B the byte.
continue_sequence
        cmpa    #CHAR_ESC
        beq     after_esc
        blo     after_ss2
        cmpa    #US_SECOND
        beq     after_us
        inc     <SEQUCE
        stb     <US1
        rts

; In: B an accent code; any other byte is dropped.
after_ss2
        clr     <SEQUCE
        ldx     #accents
        lda     #CEDILLA_GLYPH
entry@  cmpb    ,x
        beq     found@
        leax    ACCENT_ENTRY,x
        inca
        cmpa    #CEDILLA_GLYPH+4
        bls     entry@
        rts
found@  stb     <ACCENT
        tfr     a,b
        cmpb    #CEDILLA_GLYPH          ; the cedilla comes with its letter
        lbne    draw_font_glyph
        rts

; In: B the second byte, which tells what the two mean.
after_us
        lda     <US1
        clr     <US1
        clr     <SEQUCE
        bitb    #US_LOCATE
        beq     set_window

; In: A row, B column, in their low six bits.
locate_cursor
        anda    #$3F
        andb    #$3F
        jmp     move_cursor

; In: A and B the two bytes of a US sequence, tens and units of a row.
set_window
        pshs    b
        anda    #$0F
        ldb     #10
        mul
        addb    ,s
        puls    a
        anda    #US_KIND
        pshs    a
        subb    ,s+                     ; the row
        cmpa    #US_TOP
        beq     top@
        cmpa    #US_BOTTOM
        bne     done@
        stb     <BOTRAN
        incb
        bsr     row_address
        std     <ENDDR
done@   rts
top@    stb     <TOPRAN
        bsr     row_address
        std     <STADR
        rts

; In: B a row. Out: D the address of its first byte.
row_address
        lda     #ROW_BYTES/2
        mul
        aslb
        rola
        rts

; In: B a byte; only one in $40-$7F ends the sequence.
after_esc
        lda     <ATRANG
        cmpb    #ESC_INK
        bge     code@
        cmpb    #ESC_WINDOW
        bne     done@
        ora     #ATRANG_WINDOW
        sta     <ATRANG
done@   rts
code@   clr     <SEQUCE
        tsta
        bmi     recolour_window
        cmpb    #ESC_BORDER
        blo     set_colour
        cmpb    #ESC_NORMAL
        bhs     set_mode
        aslb
        eorb    PORT_A,u
        andb    #SYSA_BORDER
        eorb    PORT_A,u
        stb     PORT_A,u
        rts

; In: B an ESC_INK or ESC_PAPER code. Out: KEPT_NIBBLE and NEW_NIBBLE.
set_colour
        lda     #$F0
        subb    #ESC_PAPER
        bhs     change@
        coma
        aslb
        aslb
        aslb
        aslb
change@ std     <KEPT_NIBBLE
        anda    <COLOUR
        ora     <NEW_NIBBLE
        sta     <COLOUR
        rts

; In: A=ATRANG, B the code after ESC_WINDOW.
recolour_window
        anda    #~ATRANG_WINDOW
        sta     <ATRANG
        ldx     <STADR
        cmpb    #ESC_SWAP
        beq     swap@
        cmpb    #ESC_BORDER
        bhs     done@
        bsr     set_colour
        jsr     select_colour
pair@   ldd     ,x
        anda    <KEPT_NIBBLE
        andb    <KEPT_NIBBLE
        ora     <NEW_NIBBLE
        orb     <NEW_NIBBLE
        std     ,x++
        cmpx    <ENDDR
        blo     pair@
done@   rts
swap@   jsr     select_colour
byte@   spin    20
        bsr     swap_byte
        cmpx    <ENDDR
        blo     byte@

swap_colour
        ldx     #COLOUR

; Swaps the nibbles of the byte at X. Out: X just past it.
swap_byte
        lda     ,x
        ldb     #16
        mul
        pshs    b
        ora     ,s+
        sta     ,x+
        rts

; In: B a code from ESC_NORMAL up. After the four sizes they come in pairs.
set_mode
        subb    #ESC_COLOUR
        blo     size@
        clra
        lsrb
        sbca    #0                      ; $00 for the first of a pair, $FF for the second
        decb
        bmi     mono@
        beq     overlay@
        subb    #2
        bmi     scroll@
        bne     done@
        coma
        beq     swap_colour
        sta     <PAGFLG                 ; ESC_PAGE
done@   rts
size@   andb    #ATRANG_TALL+ATRANG_WIDE
        stb     <ATRANG
        rts
mono@   eora    <STATUS
        anda    #STATUS_TEXT_MONO
        eora    <STATUS
        sta     <STATUS
        rts
overlay@
        anda    #CR_C2_HIGH
        eora    #CONTROL_IDLE+CR_C1_ENABLE
        sta     CONTROL_B,u
        rts
scroll@ clr     <PAGFLG
        sta     <SCROLS
        rts

        endsection
