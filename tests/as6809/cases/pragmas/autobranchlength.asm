        pragma  autobranchlength
        lbra    *
        bra     next
        pragma  noforwardrefmax
next    lbeq    last
last
