* flags: --decb
        org     $4000
        nop
        phase   $8000
run     jmp     run
        nop
        dephase
        fdb     *
