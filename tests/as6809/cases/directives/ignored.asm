        nam     a name
        ttl     a title
        pag
        page    60
        spc     2
        .module main
        .bank   one
        nop
