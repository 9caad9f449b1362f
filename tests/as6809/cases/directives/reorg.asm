* flags: --decb
        org     $4000
        fcb     1
        org     $5000
        fcb     2
        reorg
        fcb     3
