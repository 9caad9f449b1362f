        pragma  c,ct,cd,cc,6809
        nop
