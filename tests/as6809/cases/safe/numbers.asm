        fdb     'a'b,10T,101U
