redraw  rmb     135
        bne     redraw
        BRA     far
        lda     <128,x
        lda     <<16,x
        leax    <far,pcr
        rmb     128
far     rts
