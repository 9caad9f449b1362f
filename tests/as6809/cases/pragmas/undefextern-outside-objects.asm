        pragma  undefextern
        jsr     elsewhere
