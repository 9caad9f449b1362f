* flags: --dialect=thomson
        fcs     "A"
        fcn     "A"
        .ascis  "A"
        fcz     "A"
