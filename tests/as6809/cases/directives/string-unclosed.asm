        fcc     "abc
        fcc     "a"b
        fcc
