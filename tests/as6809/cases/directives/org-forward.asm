* flags: --decb
        org     base
        fdb     *
base    equ     $5000
