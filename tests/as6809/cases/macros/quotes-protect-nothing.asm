count   macro
        fcb     \#
        endm
load    macro
        lda     \1
        endm
        count   "a,b"
        load    4\,y
