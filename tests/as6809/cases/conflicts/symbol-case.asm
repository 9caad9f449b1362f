* flags: --dialect=thomson
a       equ     1
A       equ     2
        fcb     a,A
