/ what follows would be lost
        nop
