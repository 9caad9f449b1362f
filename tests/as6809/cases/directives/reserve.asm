        fcb     1
        rmb     1
        .ds     1
        .rs     1
        .blkb   1
        rmd     1
        rmw     1
        rmq     1
        rmb     late
        fcb     2
late    equ     2
