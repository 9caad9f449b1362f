m       macr
        fcb     {1},{10}
        endm
        m       1,2,3,4,5,6,7,8,9,10
