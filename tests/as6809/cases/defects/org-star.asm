* flags: --decb
        org     $4000
        org     *
        fcb     1
        org     *+2
        fcb     2
