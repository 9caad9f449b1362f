        fcb     1
        .db     2
        .byte   3,-1,~$80
