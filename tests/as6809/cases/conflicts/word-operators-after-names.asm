* flags: --dialect=thomson
six     equ     6
        fcb     six.AND.3
        fdb     .NOT.six.AND.255
