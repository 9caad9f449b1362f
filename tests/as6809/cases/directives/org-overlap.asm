* flags: --decb
        org     $4000
        fcb     1,2
        org     $4001
        fcb     3
