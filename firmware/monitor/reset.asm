; Reset: sets up page zero and the PIAs, then starts the cartridge or BASIC.

        include "monitor.inc"
        export  reset
        import  dispatch_call,call_table,ignore_interrupt,key_codes,font

RESET_STACK     equ     $20CC
DISK_HEADER     equ     $A000   ; three letters, then their sum plus DISK_SEED
DISK_SEED       equ     $55
SYSA_OUTPUTS    equ     SYSA_FORM+SYSA_BORDER+SYSA_TAPE_OUT
SYSB_OUTPUTS    equ     SYSB_BUZZER+SYSB_KEY_SELECT

        section reset

; In: nothing, not even DP or U. Leaves through CARTRIDGE_VECTOR with interrupts masked.
reset
        orcc    #CC_IRQ+CC_FIRQ
        lds     #RESET_STACK
        lda     #MONITOR_PAGE
        tfr     a,dp
        bsr     set_variables
        bsr     find_disk
        bsr     set_pias
        jmp     [CARTRIDGE_VECTOR]

; Sets page zero from TERMIN to GENPTR, and on a cold start the settings after it.
; Changes A, B, X, Y.
set_variables
        ldx     #TERMIN
        ldd     #LINE_ENDS*256+SCREEN_ROWS
        bsr     fill
        ldy     #screen_values
        ldb     #BLOCZ-STATUS
        bsr     copy
        ldd     #SWI1PT-BLOCZ           ; A=0
        bsr     fill
        ldb     #LATCLV-SWI1PT
        bsr     copy
        ldd     #WARM_MARK_VALUE
        cmpd    <WARM_MARK
        beq     return
        std     <WARM_MARK
        ldb     #DECALG+1-LATCLV

; Copies B bytes from Y to X. Out: X and Y just past them. Changes A, B.
copy    lda     ,y+
        sta     ,x+
        decb
        bne     copy
return  rts

; Stores A in B bytes from X. Out: X just past them. Changes B.
fill    sta     ,x+
        decb
        bne     fill
        rts

; Sets DKFLG. Changes A, B.
find_disk
        ldd     #DISK_SEED              ; A=0
        addb    DISK_HEADER
        addb    DISK_HEADER+1
        addb    DISK_HEADER+2
        cmpb    DISK_HEADER+3
        bne     known@
        coma
known@  sta     <DKFLG
        rts

; Sets both PIAs from any state: a jump to reset does not clear them as the button does.
; Each store reaches both sides. Changes A, B, X.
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
        rts

pointer macro
        fdb     \1
        fcb     0
        endm

screen_values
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
