size    equ     1
size    equ     1
