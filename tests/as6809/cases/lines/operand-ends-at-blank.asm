        fdb     1 + 2
        pshs    a, b
        fdb     2 * 3
