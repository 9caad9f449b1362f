        if      0
        fcb     1
        elsif   1
        fcb     2
        elsif   1
        fcb     3
        else
        fcb     4
        endif
