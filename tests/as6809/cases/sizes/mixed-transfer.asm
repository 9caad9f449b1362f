        tfr     a,x
