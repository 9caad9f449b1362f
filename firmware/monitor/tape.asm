; The recorder: K7MO and K7CO.
;
; A bit lasts 833 cycles and starts with an edge; a 1 has a second edge half way. Bytes go high
; bit first. A block is a leader, two sync bytes, its type, its length, its data and a checksum.

        include "monitor.inc"
        export  call_k7mo,call_k7co
        import  count_down

LEADER_BYTE     equ     $01
LEADER_LENGTH   equ     16
SYNC_FIRST      equ     $3C
SYNC_SECOND     equ     $5A
RUN_ON_CYCLES   equ     310000          ; before the motor stops; twice as long before writing

BYTES_LEFT      equ     SCRATCH
LEVEL           equ     SCRATCH+1       ; bit 7: the input at the end of the last bit
SUM             equ     SCRATCH+2

        section tape

; In: A a K7MO_ command. Out: C=1 if there is no recorder to start.
call_k7mo
        lsra
        bcc     stop@
        ldb     PORT_A,u
        bpl     absent@                 ; a recorder at rest holds SYSA_TAPE_IN high
        ldb     #CONTROL_IDLE-CR_C2_HIGH
        stb     CONTROL_A,u
        lsra
        bcc     done@
        pause   RUN_ON_CYCLES
        pause   RUN_ON_CYCLES
done@   clra
        rts
stop@   pause   RUN_ON_CYCLES
        ldb     #CONTROL_IDLE
        stb     CONTROL_A,u
        bra     done@
absent@ coma
        rts

; In: Y the buffer: the length, which counts itself and the checksum, the data, the checksum.
; With A=0 it writes a block of type B; otherwise it reads one.
call_k7co
        orcc    #CC_IRQ+CC_FIRQ
        tsta
        bne     read_block
        pshs    b
        ldb     #LEADER_LENGTH
        stb     <BYTES_LEFT
leader@ ldb     #LEADER_BYTE
        bsr     write_byte
        dec     <BYTES_LEFT
        bne     leader@
        ldb     #SYNC_FIRST
        bsr     write_byte
        ldb     #SYNC_SECOND
        bsr     write_byte
        puls    b
        bsr     write_byte
        ldb     ,y
        stb     <BYTES_LEFT
byte@   ldb     ,y+
        bsr     write_byte
        dec     <BYTES_LEFT
        bne     byte@
        rts

; In: B the byte. Changes A, B.
write_byte
        coma
        rolb                            ; a 1 follows the eight bits, to mark their end
bit@    lda     #SYSA_TAPE_OUT
        bsr     write_half
        bcc     second@
        lda     #SYSA_TAPE_OUT
second@ bsr     write_half
        nop
        nop
        nop
        aslb
        bne     bit@
        rts

; In: A SYSA_TAPE_OUT for an edge, or 0 for none. Out: A=0. Keeps C.
write_half
        eora    PORT_A,u
        sta     PORT_A,u
        spin    385
        rts

; Waits for a block. In: Y the buffer. Out: B its type, A the sum of its data and checksum.
read_block
        lda     PORT_A,u
        sta     <LEVEL
        clrb
        stb     <SUM
hunt@   bsr     read_bit
align@  cmpb    #LEADER_BYTE
        bne     hunt@
        bsr     read_byte
        cmpb    #SYNC_FIRST
        bne     align@
        bsr     read_byte
        cmpb    #SYNC_SECOND
        bne     align@
        bsr     read_byte
        stb     CALLER_B,s
        bsr     read_byte
        stb     ,y+
        stb     <BYTES_LEFT
        bra     more@
byte@   bsr     read_byte
        stb     ,y+
        addb    <SUM
        stb     <SUM
more@   dec     <BYTES_LEFT
        bne     byte@
        lda     <SUM
        sta     CALLER_A,s
        rts

; Out: B the byte. Changes A.
read_byte
        ldb     #1                      ; this bit drops out after eight
bit@    bsr     read_bit
        bcc     bit@
        rts

; Looks at the input 548 cycles after a bit's first edge: if it has gone back, the bit is a 1.
; That suits bits of 600 to 1095 cycles, provided that callers come back within about 20.
; Out: B shifted left through C, with the bit. Changes A.
read_bit
        lda     <LEVEL
        eora    PORT_A,u
        bpl     read_bit
        spin    535
        lda     <LEVEL
        eora    PORT_A,u
        bpl     shift@
        com     <LEVEL
shift@  cmpa    #SYSA_TAPE_IN           ; C=1 if the level is the old one
        rolb
        rts

        endsection
