        fcb     "a"
        fcb     "a"+$80
        cmpa    #"a"
