; The buzzer: BIIP and NOTE. The other bits of its port only select a key, so they are not kept.

        include "monitor.inc"
        export  click,call_note

CLICK_HALF      equ     654             ; cycles
CLICK_PERIODS   equ     8

; A half period is OCTAVE steps. A step lasts the note's own length, less SKEW.
SKEW            equ     SCRATCH         ; grows with TIMBRE; negated for the low halves
UNIT_LEFT       equ     SCRATCH+2       ; 256ths of the unit of duration that is under way
SHORTEST_STEP   equ     70              ; a note whose high steps fall below this has died away
SKEW_PER_TIMBRE equ     5

; Cycles that the code itself takes, which the waits make up for.
TURN_CYCLES     equ     7               ; a turn of the loop that waits
STEP_CYCLES     equ     47              ; the rest of a step
HIGH_CYCLES     equ     57              ; the rest of a high half
LOW_CYCLES      equ     96              ; the rest of a low half

        section sound

; BIIP. Changes A, B.
click   lda     <STATUS
        bita    #STATUS_MUTE
        bne     done@
        ldb     #2*CLICK_PERIODS
half@   stb     PORT_B,u                ; SYSB_BUZZER is the count's low bit
        spin    CLICK_HALF-10
        nop
        decb
        bpl     half@
done@   rts

; In: B the note, in its low four bits.
call_note
        orcc    #CC_IRQ+CC_FIRQ
        andb    #$0F
        cmpb    #NOTE_UT
        bls     known@
        clrb
known@  lda     #NOTE_ENTRY
        mul
        ldu     #notes
        leau    b,u
        ldb     <DUREE+1
        lsrb
        lsrb
        addb    <DUREE+1
        lda     <TEMPO+1
        mul
        tfr     d,y
        lda     #$FF
        sta     <UNIT_LEFT
        clra
        clrb
        std     <SKEW
        cmpu    #notes
        beq     silence@
period@ ldd     #SYSB_BUZZER*256+256-HIGH_CYCLES+TURN_CYCLES/2
        bsr     play_half
        clra
        subb    #LOW_CYCLES
        bsr     play_half
        lda     <TIMBRE
        ldb     #SKEW_PER_TIMBRE
        mul
        addd    <SKEW
        std     <SKEW
        ldd     ,u
        subd    <SKEW
        cmpd    #SHORTEST_STEP-STEP_CYCLES
        bge     period@
silence@
        clra
        clrb
        std     <SKEW
        ldb     #-HIGH_CYCLES-13
        bsr     play_half
        bra     silence@

; Holds the buzzer for half a period, and negates SKEW. When the note's time is up, it silences
; the buzzer and returns to its caller's caller.
; In: A the level, U the note's entry. In and out: B minus the cycles already spent, Y the units
; of duration left. Changes A, X.
play_half
        sta     SYS_PORTB
        ldx     <OCTAVE
step@   lda     <UNIT_LEFT
        suba    2,u
        sta     <UNIT_LEFT
        lda     #0
        sbca    #0
        leay    a,y                     ; with no branch, so that all steps are alike
        beq     over@
        lda     #$FF
        addd    ,u
        subd    <SKEW
turn@   subd    #TURN_CYCLES
        bpl     turn@
        leax    -1,x
        bne     step@
        pshs    b
        clra
        clrb
        subd    <SKEW
        std     <SKEW
        puls    b,pc
over@   clra
        sta     SYS_PORTB
        puls    x,pc

; note HALF,UNIT: half the period in OCTAVE_5, and the unit of duration, both in microseconds.
; The scale is equal-tempered; the units are Thomson's, which vary with the note.
NOTE_ENTRY      equ     3
note    macro
        fdb     \1-STEP_CYCLES
        fcb     (256*\1+\2/2)/\2
        endm

notes   note    675,1350                ; rest
        note    956,1400                ; DO
        note    902,1410
        note    851,1420                ; RE
        note    804,1420
        note    758,1430                ; MI
        note    716,1430                ; FA
        note    676,1440
        note    638,1450                ; SOL
        note    602,1470
        note    568,1470                ; LA
        note    536,1490
        note    506,1500                ; SI
        note    478,1520                ; UT

        endsection
