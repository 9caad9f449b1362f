        org     $4000
        jmp     *
