* flags: --dialect=thomson
        lda     #5 *2
