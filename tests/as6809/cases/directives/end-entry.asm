* flags: --decb
        org     $4000
start   nop
        end     start
