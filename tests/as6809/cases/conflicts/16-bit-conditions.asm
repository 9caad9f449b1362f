* flags: --dialect=thomson
        ifgt    $8000
        fcb     1
        else
        fcb     2
        endc
        if      1
        fcb     3
        endc
