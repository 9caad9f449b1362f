        incbin  five.dat
