* flags: --no-warn=ifp1
        ifp1
        fcb     1
        endc
