        pragma  cescape
        *pragma nothing
