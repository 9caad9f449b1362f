* flags: --dialect=thomson
1 nop
20 top nop
        bra     top
