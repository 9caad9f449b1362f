* flags: -O
        lbra    next
next
        ifeq    *-2
        fcb     1
        endc
