; PUTC: sends each byte to the code that handles it.

        include "monitor.inc"
        export  call_putc
        import  select_form,hide_cursor,click,continue_sequence,print_character,erase_to_row_end
        import  cursor_left,cursor_right,cursor_down,cursor_up,cursor_home,carriage_return
        import  form_feed

        section putc

; In: B the byte. Out: interrupts masked; the colour plane selected if it was written to,
; else the form plane. Keeps DP and U.
call_putc
        orcc    #CC_IRQ+CC_FIRQ
        jsr     select_form
        lda     <SEQUCE
        lbne    continue_sequence
        cmpb    #$20
        lbhs    print_character
        cmpb    #CHAR_BEL
        blo     ignore
        ldx     #controls-2*CHAR_BEL
        abx
        jmp     [b,x]

; In: B the control code that opens a sequence.
open_sequence
        stb     <SEQUCE
ignore  rts

; The cursor blinks on ticks, so the caller gets IRQ unmasked too. Changes A.
cursor_on
        lda     CALLER_CC,s
        anda    #~CC_IRQ
        sta     CALLER_CC,s
        lda     <STATUS
        ora     #STATUS_CURSOR
        sta     <STATUS
        rts

; Changes A.
cursor_off
        lda     <STATUS
        anda    #~STATUS_CURSOR
        sta     <STATUS
        jmp     hide_cursor

controls
        fdb     click                   ; $07 BEL
        fdb     cursor_left             ; $08 BS
        fdb     cursor_right            ; $09 HT
        fdb     cursor_down             ; $0A LF
        fdb     cursor_up               ; $0B VT
        fdb     form_feed               ; $0C FF
        fdb     carriage_return         ; $0D CR
        fdb     ignore,ignore,ignore
        fdb     cursor_on               ; $11 DC1
        fdb     ignore,ignore
        fdb     cursor_off              ; $14 DC4
        fdb     ignore
        fdb     open_sequence           ; $16 SS2
        fdb     ignore
        fdb     erase_to_row_end        ; $18 CAN
        fdb     ignore,ignore
        fdb     open_sequence           ; $1B ESC
        fdb     ignore,ignore
        fdb     cursor_home             ; $1E RS
        fdb     open_sequence           ; $1F US

        endsection
