        early
early   macro
        endm
early   macro
        endm
        endm
open    macro
