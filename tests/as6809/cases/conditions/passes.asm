        ifp1
        fcb     1
        endc
        ifp2
        fcb     2
        endc
