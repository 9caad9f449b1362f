        call    2
        goto    2
        stop
