!       nop
!       bra     <

!       bra     >
!       nop
        jmp     ><
