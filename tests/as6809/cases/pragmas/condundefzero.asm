        pragma  condundefzero
        ifeq    nowhere*2&7
        fcb     1
        endc
