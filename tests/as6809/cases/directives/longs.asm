        fqb     1
        .quad   2
        .4byte  -1
