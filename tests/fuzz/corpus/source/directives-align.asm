pad     fcb     1
before  align   4
        fcb     2
        align   3,$FF
        align   3
        fcb     before
