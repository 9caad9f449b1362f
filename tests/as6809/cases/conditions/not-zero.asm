        ifne    2
        fcb     1
        endc
        if      0
        fcb     2
        else
        fcb     3
        endif
