        ifgt    $8000
        fcb     1
        endc
        ifgt    0
        fcb     2
        endc
        iflt    -1
        fcb     3
        endc
        iflt    0
        fcb     4
        endc
        ifge    0
        fcb     5
        endc
        ifle    0
        fcb     6
        endc
