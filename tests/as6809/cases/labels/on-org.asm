here    org     $4000
        fdb     here
