        pragma  m80ext
        fcc     "a",13
        ldd     #'AB
