        pragma  dollarnotlocal
I$Read  equ     1

        fcb     I$Read
