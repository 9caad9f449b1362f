a       equ     b+1
b       equ     a+1
        fcb     a
