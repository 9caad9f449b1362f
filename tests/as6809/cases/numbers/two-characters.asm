        fdb     "AB,"AB",", ,"A,,"CD
