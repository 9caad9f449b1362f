        setstr  load="lda"
        includestr " %(load) #%[2+3]\n nop"
        rts
