        fcb     "abc",13,"ok",0
        fcc     "a",13,10
        fcc     13,"b"
        fcs     "a",'b
