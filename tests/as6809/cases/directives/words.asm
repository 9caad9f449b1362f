        fdb     1
        .dw     2
        .word   3
        fdbs    $1234
