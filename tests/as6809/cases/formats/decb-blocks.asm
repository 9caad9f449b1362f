* flags: --decb
        org     $4000
        fcb     1
        org     $4001
        fcb     2
        rmb     1
        fcb     3
        org     $3000
        fcb     4
        end     $3000
