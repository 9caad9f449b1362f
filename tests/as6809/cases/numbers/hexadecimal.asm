        fcb     $1F,0x1F,1Fh,0FFH,0X1f
