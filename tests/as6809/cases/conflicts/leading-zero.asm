* flags: --dialect=thomson
        fcb     010,09,10
