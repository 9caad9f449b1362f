* flags: --dialect=thomson
        lda     #'      a comment
        lda     #'
