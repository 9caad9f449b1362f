        fcb     $1G
        fcb     %102
        fcb     12a
        fcb     @18
        fcb     $
        lda     #'
