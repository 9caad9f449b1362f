        fill    $AA,3
        fill    one,two
one     equ     1
two     equ     2
