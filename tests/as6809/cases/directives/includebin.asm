        includebin "five.dat"
        includebin five.dat,2
        includebin "five.dat",1,2
        includebin "five.dat",-2
