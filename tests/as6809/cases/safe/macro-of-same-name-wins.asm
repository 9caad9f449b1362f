title   macro
        fcb     1
        endm
assert  macro
        fcb     2
        endm
        title
        assert  0
