* flags: --decb
        org     $4000
        section code
        lda     value
        section data
value   fcb     7
        section code
        rts
