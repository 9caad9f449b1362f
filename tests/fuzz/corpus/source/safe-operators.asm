x       equ     5
        fdb     :x,.NOT.x,6.AND.3,6.OR.3,6.XOR.3,7.DIV.2,7.MOD.2
        fdb     5.EQU.x,5.NEQ.x,x=5,x=6
