        incdat  five.dat
        incbin  BLOCKS
