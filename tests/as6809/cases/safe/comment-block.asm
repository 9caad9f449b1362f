/
        Anything at all.
/ the end
        nop
