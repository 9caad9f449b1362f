Name    equ     1
NAME    equ     2
twice   MACRO
        NoP
        ENDM
        LdA     #Name
        ldB     #NAME
        TWICE
