        fcc     "ab"
        .ascii  /a/
        .str    XbX
        fcc     ""
        fcc     'a; ' a comment
        fcc     ;ab;
