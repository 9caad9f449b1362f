        include "nowhere.inc"
        lda     #FROM_THAT_FILE
        lda     #1,x
