* flags: --dialect=thomson
        fcc     "éçà"
        fcc     "a\n"
