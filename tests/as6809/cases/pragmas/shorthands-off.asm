        inx
        lsrd
