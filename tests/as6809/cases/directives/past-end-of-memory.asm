* flags: --decb
        org     $FFFF
        fcb     1,2
