; The 50 Hz tick, and the ways from the other interrupts to their pointers in page zero.

        include "monitor.inc"
        export  on_irq,on_firq,on_swi,ignore_interrupt
        import  invert_cursor

        section interrupts

; These two change no register: the handler sees the interrupted program's.
on_swi  jmp     [SWI1PT]
on_firq jmp     [FIRQPT]

; In: the CPU's frame at 0,S. Goes on to a program's handler with DP and U set, X and Y untouched.
on_irq  lda     #MONITOR_PAGE
        tfr     a,dp
        ldu     #SYS_PORTA
        lda     CONTROL_B,u
        bmi     tick@                   ; CR_C1_FLAG
        jmp     [IRQPT]
tick@   inc     <ITCMPT
        lda     <ITCMPT
        anda    #3
        bne     done@
        bsr     time_key
        lda     <STATUS
        bita    #STATUS_CURSOR
        beq     done@
        jsr     invert_cursor
done@   lda     PORT_B,u                ; acknowledges the tick
        tst     <TIMEPT+2
        beq     ignore_interrupt
        jmp     [TIMEPT]

ignore_interrupt
        rti

; Brings a held key nearer to repeating, or lets it repeat once more. Changes A.
time_key
        lda     <KEY
        beq     done@
        lda     <CMPTKB
        cmpa    <LATCLV
        bhs     due@
        inc     <CMPTKB
due@    lda     <STATUS
        anda    #~STATUS_REPEATED
        sta     <STATUS
done@   rts

        endsection
