        ifpragma cescapes
        fcb     1
        endc
        ifpragma forwardrefmax
        fcb     2
        endc
        pragma  cescapes
        ifpragma cescapes
        fcb     3
        endc
