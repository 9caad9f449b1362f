* flags: --abs
        org     $4003
        fcb     1
        rmb     9
        org     $4000
        fcb     2
