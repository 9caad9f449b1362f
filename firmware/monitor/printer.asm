; PRCO: a parallel printer on side B of its own PIA.

        include "monitor.inc"
        export  call_prco
        import  select_form

        section printer

; In: PR.OPC the command, B the byte for PRCO_WRITE. Out: C=1 on failure.
call_prco
        orcc    #CC_IRQ+CC_FIRQ
        lda     <PR.OPC
        cmpa    #PRCO_OPEN
        beq     open_printer
        cmpa    #PRCO_CLOSE
        beq     close@
        lda     <PR.STA
        cmpa    #PRCO_OPEN
        bne     fail
        lda     <PR.OPC
        deca                            ; PRCO_WRITE
        beq     send_byte
        deca                            ; PRCO_DUMP
        beq     dump_screen
        bra     fail
close@  sta     <PR.STA
        bra     succeed

; Only a PIA that is there gives back what was written. In: A=PRCO_OPEN. Out: C. Changes A, B.
open_printer
        sta     <PR.STA
        ldd     #(CONTROL_IDLE-CR_PORT)*256+$FF
        sta     PRINTER_CRB
        stb     PRINTER_PORTB           ; all outputs
        lda     #CONTROL_IDLE
        sta     PRINTER_CRB
test@   stb     PRINTER_PORTB
        cmpb    PRINTER_PORTB
        bne     fail
        incb
        beq     test@                   ; $FF, then $00
succeed clra
        rts
fail    coma
        rts

; Sends GRCODE and the form plane. Out: C=0. Changes A, B, X.
dump_screen
        lda     PORT_A,u
        pshs    a
        jsr     select_form
        ldb     <GRCODE
        bsr     send_byte
        ldx     #SCREEN_START
byte@   ldb     ,x+
        bsr     send_byte
        cmpx    #SCREEN_START+SCREEN_SIZE
        bne     byte@
        puls    a
        sta     PORT_A,u
        rts

; Sends B, and waits for the printer to take it. Out: C=0. Changes A, B.
send_byte
        stb     PRINTER_PORTB
        ldb     PRINTER_PORTB           ; forgets the last acknowledge
        ldd     #(CONTROL_IDLE-CR_C2_HIGH)*256+CONTROL_IDLE
        sta     PRINTER_CRB             ; the strobe
        stb     PRINTER_CRB
wait@   lda     PRINTER_CRB
        bpl     wait@                   ; CR_C1_FLAG
        clra
        rts

        endsection
