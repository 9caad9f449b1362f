        includebin "five.dat",3,3
