        fcb     n
n       set     1
        fcb     n
n       set     n+1
        fcb     n
n       set     3
        fcb     n
