        pragma  6809conv
        clrd
        lsld
        lsrd
