        fcb     0Bh,0B0h
