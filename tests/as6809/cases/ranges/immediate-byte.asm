        lda     #-128
        lda     #255
        lda     #~$80/2
        anda    #^$80
