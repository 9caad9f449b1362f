        endc
        fcb     1
        ifne    1
        fcb     2
