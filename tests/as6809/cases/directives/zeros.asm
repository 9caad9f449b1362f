        bsz     1
        zmb     1
        fzb     1
        zmd     1
        zmq     1
