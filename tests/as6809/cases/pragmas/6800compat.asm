        pragma  6800compat
        inx
        dex
        sec
        cpx     #1
