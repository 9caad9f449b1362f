; What all screen code needs: the two planes, the address of a cell, the cursor's underline.

        include "monitor.inc"
        export  select_form,select_colour,select_text_colour
        export  cell_address,hide_cursor,invert_cursor

        section screen

; Selects the form plane. Changes no register.
select_form
        pshs    a
        lda     PORT_A,u
        ora     #SYSA_FORM
select  sta     PORT_A,u
        puls    a,pc

; Selects the colour plane. Changes no register.
select_colour
        pshs    a
        lda     PORT_A,u
        anda    #~SYSA_FORM
        bra     select

; Selects the colour plane if text may write to it. In: the form plane; IRQ masked.
; Out: C=1 if it may not. Changes A.
select_text_colour
        lda     <STATUS
        asla
        asla                            ; STATUS_TEXT_MONO
        bcs     done@
        dec     PORT_A,u
done@   rts

; In: A row, B column. Out: X the address of that cell's bottom line. Changes A, B.
cell_address
        ldx     #ROW_BYTES-LINE_BYTES-1
        abx
        ldb     #ROW_BYTES/2
        mul
        leax    d,x
        leax    d,x
        rts

; Takes the cursor off the screen if it is lit. In: IRQ masked. Keeps the plane and the registers.
hide_cursor
        tst     <EFCMPT
        bne     invert_cursor
        rts

; Lights the cursor or puts it out. Keeps the plane and the registers.
invert_cursor
        pshs    a
        lda     PORT_A,u
        bsr     select_form
        com     [SCRPT]
        com     <EFCMPT
        bra     select

        endsection
