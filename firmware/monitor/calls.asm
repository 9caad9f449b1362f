; The SWI handler, and the table of calls that SIMUL points at.

        include "monitor.inc"
        export  dispatch_call,call_table
        import  call_putc,select_colour,select_form,click,call_getc,call_ktst
        import  call_draw,call_plot,call_chpl,call_getp,call_lpin,call_getl,call_gets
        import  call_joys,call_note,call_k7co,call_k7mo,call_prco
        import  call_dkco,call_dkboot,call_dkfmt,call_allob,call_allod,call_ecrse
        import  call_fintr,call_lecfa,call_majcl,call_recfi,call_recup

FRAME_PC        equ     10

        section calls

; Runs the call whose code follows the SWI. In: the CPU's frame at 0,S; any DP and U.
; Out: the call's N, Z, V and C; its other results are already in the frame.
dispatch_call
        lda     #MONITOR_PAGE
        tfr     a,dp
        ldu     #SYS_PORTA
        ldb     [FRAME_PC,s]
        andb    #~TAIL_CALL
        ldx     <SIMUL
        ldx     b,x
        pshs    x                       ; where the return address will be
        lda     CALLER_CC,s             ; for the caller's interrupt masks
        tfr     a,cc
        ldd     CALLER_A,s
        ldx     CALLER_X,s
        jsr     [,s++]
        tfr     cc,a
        eora    ,s
        anda    #CC_RESULTS
        eora    ,s
        sta     ,s
        ldx     FRAME_PC,s
        lda     ,x+                     ; step over the code
        bpl     resume@
        ldx     #return                 ; a tail call resumes at an RTS
resume@ stx     FRAME_PC,s
        rti

return  rts

call_table
        fdb     MONITOR_START           ; MENU
        fdb     call_putc
        fdb     select_colour           ; FRM0
        fdb     select_form             ; FRM1
        fdb     click                   ; BIIP
        fdb     call_getc,call_ktst
        fdb     call_draw,call_plot,call_chpl,call_getp
        fdb     call_lpin,call_getl,call_gets,call_joys,call_note
        fdb     call_k7co,call_k7mo,call_prco
        fdb     call_dkco,call_dkboot,call_dkfmt,call_allob,call_allod,call_ecrse
        fdb     call_fintr,call_lecfa,call_majcl,call_recfi,call_recup

        endsection
