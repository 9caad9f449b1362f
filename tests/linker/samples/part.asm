        export  table,draw,small
small   equ     5

        section code
        align   40
draw    rts

        section data
table   fcb     1,2,3,4
