; What Thomson's BASIC 1.0 expects at fixed addresses in the monitor, where monitor.lds puts these
; sections. It also reads the accents table. Of all this, the monitor itself uses only negate.

        include "monitor.inc"
        export  negate

        section basic_negate

; For integer arithmetic. In: any DP and U. Out: D=-D, with N, Z and V to match.
negate  coma
        comb
        addd    #1
        rts

        endsection

        section basic_octaves

; For O1 to O5 in PLAY.
basic_octaves
        fcb     OCTAVE_1,OCTAVE_2,OCTAVE_3,OCTAVE_4,OCTAVE_5

        endsection

; A screen record is an ESC sequence for the border, a value for COLOUR, then bytes for PUTC.

        section basic_tune_screen

; The target at which TUNE has the light pen pointed.
basic_tune_screen
        fcb     CHAR_ESC,ESC_BORDER+COLOUR_BLACK
        fcb     16*COLOUR_WHITE+COLOUR_BLACK
        fcb     CHAR_FF,CHAR_DC4,CHAR_US,US_LOCATE+12,US_LOCATE+20
        fcb     CHAR_ESC,ESC_BIG,'|,CHAR_ESC,ESC_NORMAL,0

        endsection

        section basic_start_screen

basic_start_screen
        fcb     CHAR_ESC,ESC_BORDER+COLOUR_CYAN
        fcb     16*COLOUR_BLUE+COLOUR_CYAN
        fcb     CHAR_FF

        endsection

        section basic_string

BASIC_LENGTH    equ     $2180
BASIC_STRING    equ     $2182

; For LEFT$, MID$ and RIGHT$. In: DP=$21; a string's descriptor at 0,S, then the return address.
; Out: U and BASIC_STRING the descriptor; A and BASIC_LENGTH its first byte, with N and Z to match.
basic_string
        puls    u
        stu     <BASIC_STRING
        lda     ,u
        sta     <BASIC_LENGTH
        rts

        endsection

        section basic_relay

; BASIC's jump at $EFFA comes here. In and out: whatever these four of its routines take and give.
basic_relay
        jsr     $CBED
        jsr     $CBF9
        jsr     $CB83
        jsr     $CBF9
        rts

        endsection
