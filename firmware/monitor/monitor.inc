; What the monitor's own sources share.
;
; Unless its heading says otherwise, a routine runs with DP=MONITOR_PAGE and U=SYS_PORTA,
; keeps both, and changes N, Z, V and C. One whose name starts with "call_" is an entry of the
; SIMUL table: it may change any register, since the caller's come back from the stack.

        include "mo5.inc"

; The caller's registers, as offsets from S on entry to a call. Results are written here.
CALLER_CC       equ     2
CALLER_A        equ     3
CALLER_B        equ     4
CALLER_X        equ     6
CALLER_Y        equ     8

CC_CARRY        equ     $01
CC_RESULTS      equ     $0F     ; N, Z, V and C
CC_IRQ          equ     $10
CC_FIRQ         equ     $40

; The system PIA, as offsets from U.
PORT_A          equ     0
PORT_B          equ     SYS_PORTB-SYS_PORTA
CONTROL_A       equ     SYS_CRA-SYS_PORTA
CONTROL_B       equ     SYS_CRB-SYS_PORTA

; A PIA side at rest: the port is selected, C1 flags a rising edge, C2 is high.
CONTROL_IDLE    equ     CR_C2_OUTPUT+CR_C2_HIGH+CR_PORT+CR_C1_RISING

; The $20 before each of these rows makes a pointer to the row's TERMIN byte.
CURSOR_TERMIN   equ     RANG-1
TOP_TERMIN      equ     TOPRAN-1
BOTTOM_TERMIN   equ     BOTRAN-1
LINE_ENDS       equ     $FF

; The values of RANG and COLN for which SCRPT was worked out.
PLACED_AT       equ     $2040

; Four bytes for code that runs with interrupts masked. All other code keeps its state on the
; stack, so that a tick handler can call the monitor.
SCRATCH         equ     $2044

VIDEO_END       equ     $2000
LINE_BYTES      equ     SCREEN_COLUMNS
GLYPH_LINES     equ     8
ROW_BYTES       equ     GLYPH_LINES*LINE_BYTES
LETTER_LINES    equ     6       ; what a letter keeps under an accent
CEDILLA_GLYPH   equ     96      ; the four accents follow it
ACCENT_ENTRY    equ     3       ; bytes in an entry of the accents table

; pause CYCLES: waits that long, to within 4 cycles. Changes X; keeps C.
pause   macro
        ldx     #(\1-12)/8
        jsr     count_down
        endm

; spin CYCLES: the same to within 3, for 1280 cycles at most. Leaves A=0; keeps C.
; Many programs have no clock but the time that their drawing takes, so a routine that would be
; much quicker than Thomson's spins for the difference.
spin    macro
        lda     #(\1)/5
turn@   deca
        bne     turn@
        endm
