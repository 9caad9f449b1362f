        ifne    0
label   anything at all
        include "nowhere.inc"
        ifne    undefined
        else
        endc
twice   macro
        endc
        endm
        end
        else
        fcb     1
        endc
twice   macro
        nop
        endm
label   twice
