; The keyboard: KTST and GETC. The tick times the repeat of a held key.

        include "monitor.inc"
        export  call_ktst,call_getc,key_codes
        import  click,count_down,accents,accents_end

; GETC shares SS3GET with GETS, and marks its own values with bit 7.
OWED            equ     $80             ; plus the letter that the next call returns
AFTER_ACC       equ     OWED+CHAR_SS2   ; the next key may stand for an accent

SETTLE_CYCLES   equ     5350            ; for the contacts to stop bouncing
SCAN_CYCLES     equ     1450

        section keyboard

; Out: A the modifier, B the key; Z=1 if there is none.
call_ktst
        bsr     scan_keys
        std     CALLER_A,s
        cmpb    #KEY_NONE
        rts

; Out: B the lowest key down that is no modifier, or KEY_NONE; A the MODIFIER_ bit of the last
; modifier down before it, or 0. Changes X, Y.
scan_keys
        ldy     #no_modifier
        ldd     #2*KEY_LAST*256         ; the selector in A, key 0 in B
key@    sta     PORT_B,u
        nop                             ; the matrix settles
        tst     PORT_B,u
        bpl     down@                   ; SYSB_KEY_UP
next@   incb
        suba    #2
        bpl     key@
done@   lda     ,y
        rts
down@   cmpb    #KEY_CNT
        bhi     done@
        ldx     #modifiers
        abx
        tst     ,x
        beq     done@
        leay    ,x
        bra     next@

; By key number.
modifiers
        fcb     MODIFIER_BASIC,MODIFIER_SHIFT
no_modifier
        fcb     0,0,MODIFIER_CNT

; A key counts if two scans agree. With none down, a wait stands in for the second scan, because
; each read of the port may acknowledge a tick that has only just come.
; Out: B the code typed; or B=0 and Z=1.
call_getc
        ldb     <SS3GET
        bpl     scan@
        cmpb    #AFTER_ACC
        beq     scan@
        clr     <SS3GET
        subb    #OWED
        bra     done@
scan@   bsr     scan_keys
        cmpb    #KEY_NONE
        beq     released@
        pshs    a,b
        pause   SETTLE_CYCLES
        bsr     scan_keys
        cmpd    ,s++
        bne     nothing@
        tfr     d,y
        bsr     is_keystroke
        bcc     nothing@
        jsr     click
        tfr     y,d
        bsr     translate
        bsr     apply_accent
        bra     done@
released@
        clr     <KEY
        pause   SETTLE_CYCLES+SCAN_CYCLES
nothing@
        clrb
done@   stb     CALLER_B,s
        rts

; Follows the key that is down. In: B its number.
; Out: C=1 if it is new or is due to repeat. Changes A.
is_keystroke
        cmpb    <KEY
        beq     held@
        stb     <KEY
        clr     <CMPTKB
        bra     yes@
held@   lda     <CMPTKB
        cmpa    <LATCLV
        blo     no@
        lda     <STATUS
        bita    #STATUS_REPEATED
        bne     no@
        ora     #STATUS_REPEATED
        sta     <STATUS
yes@    coma
        rts
no@     clra
        rts

; In: A the modifier, B the key. Out: B the code. Changes A, X.
translate
        lsra
        bcs     basic@
        ldx     <CHRPTR
        ldb     b,x
        lsra
        bcs     control@
        bne     shift@
        lda     <STATUS
        bpl     done@                   ; STATUS_LOWER_CASE
        cmpb    #'A
        blo     done@
        cmpb    #'Z
        bhi     done@
        addb    #'a-'A
done@   rts
basic@  addb    #$80
        rts
control@
        cmpb    #'@
        blo     done@
        andb    #$1F
        rts
shift@  cmpb    #$20
        beq     lock@
        cmpb    #'@
        beq     caret@
        cmpb    #'*
        blo     done@
        cmpb    #'9
        bhi     done@
        eorb    #$10
        rts
caret@  ldb     #'^
        rts
lock@   lda     <STATUS
        eora    #STATUS_LOWER_CASE
        sta     <STATUS
        clrb
        rts

; Notes ACC, and turns the code after it into an accent if it stands for one.
; In and out: B the code. Changes A, X.
apply_accent
        lda     #AFTER_ACC
        cmpb    #CHAR_SS2
        beq     keep@
        cmpa    <SS3GET
        bne     done@
        ldx     #accents
entry@  cmpb    1,x
        beq     found@
        leax    ACCENT_ENTRY,x
        cmpx    #accents_end
        bne     entry@
        clra
        bra     keep@
found@  ldb     ,x
        lda     2,x
        beq     keep@
        adda    #OWED
keep@   sta     <SS3GET
done@   rts

; What each key gives alone, by key number. CHRPTR points here.
key_codes
        fcb     0,0,CHAR_STOP,CHAR_SS2,0,CHAR_CR,CHAR_FF,'C
        fcb     CHAR_VT
        fcc     "W1+A*QV"
        fcb     CHAR_BS
        fcc     "X2-Z/SB"
        fcb     CHAR_LF
        fcc     " 30EPDM"
        fcb     CHAR_HT
        fcc     "@49ROFL"
        fcb     CHAR_RS
        fcc     ".58TIGK"
        fcb     CHAR_INS
        fcc     ",67YUHJ"
        fcb     CHAR_EFF,'N

        endsection
