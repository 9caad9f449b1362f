        pshs    x,b,a,b
        pshs    d,a
        pshs    #6
        orcc    I,F
        andcc   I,F
