* flags: --dialect=thomson
        include "mo5.inc"
        goto    PUTC
