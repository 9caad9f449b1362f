* The fast loader. LOADM"",,R loads and calls it, and it reads the pulses that follow.
*
* Signal. A bit is the time between two edges, short for 0 and long for 1, so polarity does not
* matter. A block is a run of 0s, a 1, BLOCK_SIZE bytes and their CRC, high bits first. The 0s
* give us time to unpack the block before; pack.c counts the cycles that we need for it.
*
* Stream. The blocks' bytes, joined. Single bits come from bytes that are fetched as needed.
*
*       stream   = segment... END_OF_STREAM
*       segment  = coding, address (low byte first), literals, then a `next` after each part
*       literals = number of bytes, the bytes: as they are, or in the prefix code if coding is 1
*       next     = after literals, 0 and a length: a copy from the same distance as the last one
*                  after a copy, 0 and literals
*                  1, number (the distance's high byte + 1), its low byte, number (length - 1)
*                  1, the number 256: the segment ends
*       number   = 1 and a bit for each bit under the leading 1, then 0
*
* The prefix code's tables are loaded as plain segments. A block is checked before any of it is
* used, so a bad read never writes to a wrong address.
*
* The code runs at any address, provided that its two parts move together. They lie on either side
* of BASIC's stack, and its data in places that are idle after a load, so that the program can have
* all of USER_RAM_START to USER_RAM_END.

                include "mo5.inc"

FORMAT_VERSION  equ     1               ; format.h has the same figures
BLOCK           equ     SCREEN_SIZE     ; the end of the form plane, which is not shown
BLOCK_SIZE      equ     190
CODE_SYMBOLS    equ     $2290           ; BASIC's block buffer: the bytes, shortest code first
BASIC_ENTRY     equ     $223F           ; what EXEC calls
LONGEST_CODE    equ     15
END_OF_STREAM   equ     $FF
CRC_POLYNOMIAL  equ     $1021

MOTOR_ON        equ     CR_C2_OUTPUT+CR_PORT+CR_C1_RISING
MOTOR_OFF       equ     MOTOR_ON+CR_C2_HIGH

* read_pulse times a pulse by counting down the turns of a loop. Its caller starts the count at
* minus the turns that have gone by since the last edge.
TURN_CYCLES     equ     13
TURNS_IN_HUNT   equ     3
TURNS_IN_SYNC   equ     2
TURNS_AT_START  equ     4
TURNS_IN_BYTE   equ     7
TURNS_PAST_BYTE equ     8

                setdp   MONITOR_PAGE
                org     $20CD           ; the monitor needs this only while it locates the pen
VARIABLES
code_counts     rmb     LONGEST_CODE    ; how many codes have 1 bit, 2 bits...
level           rmb     1               ; of the signal, in bit 7
crc             rmb     2
block_number    rmb     1
bits            rmb     1               ; those not yet used, then a 1
coding          rmb     1
distance        rmb     2
stack           rmb     2
VARIABLES_END

                org     $9E00

* Waits for the next edge, or gives up after 3 ms.
* In: B minus the turns gone by. Out: C=1 after a long pulse; B=0 if no edge came. Changes A.
read_pulse      com     <level
                bmi     rising@
falling@        decb
                beq     >
                lda     SYS_PORTA
                bmi     falling@
                bra     >
rising@         decb
                beq     >
                lda     SYS_PORTA
                bpl     rising@
!               cmpb    #0
threshold       equ     *-1             ; minus the most turns of a short pulse: set for each tape
                rts

* Reads and checks a block, or ends the load. Each block gives the border another colour.
* Out: U at its first byte. Changes A.
read_block      pshs    b
                inc     <block_number
                lda     <block_number
                asla
                anda    #SYSA_BORDER
                inca                    ; the form plane
                sta     SYS_PORTA
                ldu     #BLOCK
sync@           ldb     #-TURNS_IN_SYNC
                bsr     read_pulse
                bcc     sync@
                lda     <block_number   ; so that no block can pass for another
                tfr     a,b
                std     <crc
                ldb     #-TURNS_AT_START
byte@           lda     #1              ; comes out of the byte after its last bit
                sta     ,u
bit@            bsr     read_pulse
                pshs    cc
                tstb
                beq     bad@
                rol     <crc+1
                rol     <crc
                ldd     #0
                bcc     >
                ldd     #CRC_POLYNOMIAL
!               eora    <crc
                eorb    <crc+1
                std     <crc
                puls    cc
                ldb     #-TURNS_IN_BYTE
                rol     ,u
                bcc     bit@
                ldb     #-TURNS_PAST_BYTE
                leau    1,u
                cmpu    #BLOCK+BLOCK_SIZE+2
                bne     byte@
                ldu     <crc
                bne     bad@
                ldu     #BLOCK
                puls    b,pc
bad@            lbra    bad_read

                org     $9ED3

start           pshs    cc,dp
                orcc    #$50
                lda     #MONITOR_PAGE
                tfr     a,dp
                lda     SYS_PORTA
                pshs    a
                sts     <stack
                ldd     #MOTOR_ON*256+$80
                sta     SYS_CRA
                stb     <bits
                clr     <block_number
                clr     <level
                ldu     #BLOCK+BLOCK_SIZE
* The motor is still gathering speed: wait for 256 short pulses in a row.
hunt@           clr     <coding
!               ldb     #-TURNS_IN_HUNT
                lbsr    read_pulse
                bcs     hunt@
                dec     <coding
                bne     <

* From here on U points into the block and Y at the memory to fill.
segment         bsr     read_byte
                sta     <coding
                lbmi    loaded
                bsr     read_byte
                tfr     a,b
                bsr     read_byte
                tfr     d,y
literals        bsr     read_number
                tfr     d,x
                tst     <coding
                bne     coded_literal
!               bsr     read_byte
                sta     ,y+
                leax    -1,x
                bne     <
after_literals  bsr     read_bit
                bcs     new_distance
                bsr     read_number
copy            pshs    u
                tfr     d,x
                tfr     y,d
                subd    <distance
                tfr     d,u
!               lda     ,u+
                sta     ,y+
                leax    -1,x
                bne     <
                puls    u
                bsr     read_bit
                bcc     literals
new_distance    bsr     read_number
                tsta
                bne     segment
                decb
                bsr     read_byte
                exg     a,b
                std     <distance
                bsr     read_number
                addd    #1
                bra     copy

* Out: D a number.
read_number     ldd     #1
!               bsr     read_bit
                bcc     >
                bsr     read_bit
                rolb
                rola
                bra     <

* Out: C the next bit.
read_bit        asl     <bits
                bne     >
refill_bits     pshs    a
                bsr     read_byte
                orcc    #$01
                rola
                sta     <bits
                puls    a
!               rts

* Out: A the next byte, and N from it.
read_byte       cmpu    #BLOCK+BLOCK_SIZE
                bne     >
                lbsr    read_block
!               lda     ,u+
                rts

* Reads X literals in the prefix code. Codes of one length are consecutive numbers: A is the place
* of the bits so far among them, and B counts the codes up to that length.
coded_literal   pshs    x
                ldx     #code_counts
                clra
                clrb
bit@            asl     <bits
                bne     >
                bsr     refill_bits
!               rola
                addb    ,x
                suba    ,x+
                bcc     bit@
                pshs    a
                addb    ,s+
                ldx     #CODE_SYMBOLS
                abx
                lda     ,x
                sta     ,y+
                puls    x
                leax    -1,x
                bne     coded_literal
                lbra    after_literals

* The stream's last segment has put the program's entry where EXEC looks for it.
loaded          bsr     tidy_up
                puls    cc,dp
                ldx     BASIC_ENTRY
                jmp     ,x

* Returns to BASIC, from any depth of calls.
bad_read        lds     <stack
                bsr     tidy_up
                leax    <message,pcr
!               ldb     ,x+
                call    PUTC
                cmpb    #CHAR_LF
                bne     <
                puls    cc,dp,pc

* Stops the motor, and takes the border and plane from under the return address.
tidy_up         puls    x
                lda     #MOTOR_OFF
                sta     SYS_CRA
                puls    a
                sta     SYS_PORTA
                jmp     ,x

message         fcc     "Bad tape read: rewind and try again"
                fcb     CHAR_CR,CHAR_LF

                fcc     "mo5kit"        ; how k7tool knows the format of what follows
                fcb     FORMAT_VERSION

                end     start
