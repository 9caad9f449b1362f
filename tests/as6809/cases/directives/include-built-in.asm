        include "mo5.inc"
        call    PUTC
