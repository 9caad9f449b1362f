        org     $4000
        sta     *+3
        jmp     *-3
