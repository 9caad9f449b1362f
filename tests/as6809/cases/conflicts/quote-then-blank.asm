* flags: --dialect=thomson
        fcb     ' ,1
        lda     #'      a comment
        lda     #'
