; The disk calls, which the ROM of the disk controller carries out.

        include "monitor.inc"

DISK_ROM        equ     $A000

; disk_call NAME,ADDRESS: a call that goes to that address of the controller's ROM.
disk_call macro
        export  \1
\1      bsr     enter_disk_rom
        fcb     \2-DISK_ROM
        endm

        section disk

        disk_call call_dkco,$A004
        disk_call call_dkboot,$A007
        disk_call call_dkfmt,$A00A
        disk_call call_allob,$A01C
        disk_call call_allod,$A019
        disk_call call_ecrse,$A016
        disk_call call_fintr,$A022
        disk_call call_lecfa,$A00D
        disk_call call_majcl,$A01F
        disk_call call_recfi,$A010
        disk_call call_recup,$A013

; Goes to the controller's ROM with the registers and the stack that the call had on entry.
; In: the return address points at the low byte of the place. Out: C=1 if there is no controller.
enter_disk_rom
        tst     <DKFLG
        beq     absent@
        pshs    a,b
        lda     #DISK_ROM/256
        ldb     [2,s]
        std     2,s
        puls    a,b,pc
absent@ leas    2,s
        orcc    #CC_CARRY
        rts

        endsection
