; The accents, for PUTC, GETS and GETC.

        include "monitor.inc"
        export  accents,accents_end

        section accents

; An entry is an accent code, the character that gives it after ACC, and the letter that comes
; with it, if any. The first five follow the order of their glyphs. BASIC's SCREEN() reads their
; codes at fixed addresses.
accents fcb     ACCENT_CEDILLA,'c,0
        fcb     ACCENT_GRAVE,$20,0
        fcb     ACCENT_ACUTE,$27,0      ; apostrophe
        fcb     ACCENT_CIRCUMFLEX,'^,0
        fcb     ACCENT_DIAERESIS,$22,0  ; double quote
        fcb     ACCENT_ACUTE,'6,'e
        fcb     ACCENT_GRAVE,'7,'e
        fcb     ACCENT_GRAVE,'8,'u
        fcb     ACCENT_CEDILLA,'9,'c
        fcb     ACCENT_GRAVE,'0,'a
accents_end

        endsection
