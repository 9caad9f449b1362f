* flags: --decb
        pragma  nooutput
        fdb     1
        pragma  output
        fcb     *
