        fcb     1, 2
