        ifeq    0
        fcb     1
        endc
        ifeq    $10000
        fcb     2
        endc
