* flags: --dialect=thomson
        fcb     1
        align   4
