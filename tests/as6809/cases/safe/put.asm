* flags: --decb
        org     $4000
        put     $5000
run     jmp     run
