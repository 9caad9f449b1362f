redraw  ldda    #1
        jsr     redrew
counter rmb     1
        inc     Counter
        loop    decb
