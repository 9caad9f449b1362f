; Reset: sets up page zero and the PIAs, then starts the cartridge or BASIC.

        include "monitor.inc"
        export  reset
        import  dispatch_call,call_table,ignore_interrupt,key_codes,font

RESET_STACK     equ     $20CC
DISK_HEADER     equ     $A000   ; three letters, then their sum plus DISK_SEED
DISK_SEED       equ     $55
SYSA_OUTPUTS    equ     SYSA_FORM+SYSA_BORDER+SYSA_TAPE_OUT
SYSB_OUTPUTS    equ     SYSB_BUZZER+SYSB_KEY_SELECT

; fill_bytes COUNT,BYTE: stores the byte that many times from X on.
fill_bytes macro
        ldd     #(\2)*256+\1
byte@   sta     ,x+
        decb
        bne     byte@
        endm

; copy_bytes COUNT: copies from Y on to X on.
copy_bytes macro
        ldb     #\1
byte@   lda     ,y+
        sta     ,x+
        decb
        bne     byte@
        endm

        section reset

; In: nothing, not even DP or U. Leaves through CARTRIDGE_VECTOR with interrupts masked.
; It calls no subroutine, so that all RAM but the variables is as a program left it.
reset   orcc    #CC_IRQ+CC_FIRQ
        lds     #RESET_STACK
        lda     #MONITOR_PAGE
        tfr     a,dp
        ldx     #TERMIN
        ldy     #initial_values
        fill_bytes SCREEN_ROWS,LINE_ENDS
        copy_bytes BLOCZ-STATUS
        fill_bytes SWI1PT-BLOCZ,0
        copy_bytes LATCLV-SWI1PT
        ldd     #WARM_MARK_VALUE
        cmpd    <WARM_MARK
        beq     find_disk
        std     <WARM_MARK
        copy_bytes DECALG+1-LATCLV

find_disk
        ldd     #DISK_SEED              ; A=0
        addb    DISK_HEADER
        addb    DISK_HEADER+1
        addb    DISK_HEADER+2
        cmpb    DISK_HEADER+3
        bne     known@
        coma
known@  sta     <DKFLG

; A jump to reset does not clear the PIAs as the button does, so they are set from any state.
; Each store reaches both sides.
set_pias
        ldx     #0
        stx     SYS_CRA
        ldd     #SYSA_OUTPUTS*256+SYSB_OUTPUTS
        std     SYS_PORTA
        ldd     #CONTROL_IDLE*256+CONTROL_IDLE+CR_C1_ENABLE
        std     SYS_CRA                 ; motor off, tick on
        stx     SYS_PORTA               ; black border, colour plane
        stx     GAME_CRA
        stx     GAME_PORTA              ; all inputs
        ldd     #CR_PORT*256+CR_PORT
        std     GAME_CRA
        jmp     [CARTRIDGE_VECTOR]

; pointer ADDRESS: the address, then its flag byte.
pointer macro
        fdb     \1
        fcb     0
        endm

initial_values
        fcb     STATUS_CURSOR           ; STATUS
        fdb     TERMIN                  ; RANG
        fcb     0                       ; COLN
        fdb     TERMIN                  ; TOPRAN
        fdb     TERMIN+SCREEN_ROWS-1    ; BOTRAN
        fdb     0                       ; SCRPT
        fdb     SCREEN_START            ; STADR
        fdb     SCREEN_SIZE             ; ENDDR
        pointer dispatch_call           ; SWI1PT
        pointer ignore_interrupt        ; TIMEPT
        pointer ignore_interrupt        ; IRQPT
        pointer ignore_interrupt        ; FIRQPT
        pointer call_table              ; SIMUL
        pointer key_codes               ; CHRPTR
        pointer font                    ; USERAF
        pointer font                    ; GENPTR
        fcb     7                       ; LATCLV
        fcb     7                       ; GRCODE
        fcb     12                      ; DECALG

        endsection
