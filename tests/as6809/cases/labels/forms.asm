one:nop
  two:  nop
a=5
b = 6
        fcb     a,b,one,two
