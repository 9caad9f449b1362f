* Files on tape, as streams of bytes over the monitor's blocks.
*
* The motor starts and stops when BASIC's does, so a tape with gaps too short for one fails on the
* other. A routine that fails returns C=1 and X pointing at a message, with the motor off.

                include "loader.inc"

                import  print,print_line,print_name
                export  open_file,start_reading,read_byte,close_file
                export  create_file,write_byte,finish_file,report_basic_program

                section code

* Finds the machine-code file called file_name, or the next file if that starts with a blank.
* Out: C=0, with the motor off. Changes A, B, X, Y.
open_file       ldx     #searching_text
                jsr     print_line
next_file@      bsr     start_motor
                bcs     failed@
!               bsr     read_block
                cmpb    #K7_HEADER_BLOCK
                bne     <
                tsta
                bne     damaged
                bsr     close_file
                bsr     is_wanted
                beq     found@
                ldx     #skip_text
                jsr     print
                jsr     print_name
                bra     next_file@
found@          ldx     #found_text
                jsr     print
                jsr     print_name
                lda     block+1+HEADER_PAUSES
                sta     <motor_pauses
                lda     block+1+HEADER_KIND
                beq     report_basic_program
                cmpa    #KIND_MACHINE
                beq     failed@         ; C=0
                ldx     #data_text
                coma
failed@         rts

* An emulator can watch this address to repeat the message on its terminal.
report_basic_program
                ldx     #basic_text
                coma
                rts

* Out: Z=1 if the header block has the name that is wanted. Changes A, B, X, Y.
is_wanted       ldx     #file_name
                ldy     #block+1
                ldb     #FULL_NAME_SIZE
                lda     ,x
                cmpa    #' '
                beq     >
compare@        lda     ,x+
                cmpa    ,y+
                bne     >
                decb
                bne     compare@
!               rts

* Out: C=0. Changes A, X.
start_motor     lda     #K7MO_READ
run_motor       call    K7MO
                ldx     #no_deck_text
                rts

* Out: B the block's type, A=0 if its checksum is good, Y the buffer.
read_block      ldy     #block
                lda     #K7CO_READ
                goto    K7CO

damaged         ldx     #damaged_text
fail            coma
* Stops the motor. Keeps every register and flag.
close_file      pshs    cc,a
                lda     #K7MO_STOP
                call    K7MO
                puls    cc,a,pc

* Gets ready to read the bytes of the file that open_file found.
* Out: C=0. Changes A, B, X, Y.
start_reading   tst     <motor_pauses
                bne     next_block
                bsr     start_motor
                bcc     next_block
                rts

* Reads on to a block that holds something, or to the end block.
* Out: C=0. Changes A, B, X, Y.
next_block      tst     <motor_pauses
                beq     >
                bsr     start_motor
                bcs     done@
!               bsr     read_block
                clr     <block_left
                cmpb    #K7_END_BLOCK
                beq     done@           ; C=0
                tsta
                bne     damaged
                cmpb    #K7_HEADER_BLOCK
                beq     cut_short
                tst     <motor_pauses
                beq     >
                bsr     close_file
!               ldb     ,y+
                sty     <block_next
                subb    #2
                beq     next_block
                stb     <block_left
                clra
done@           rts

cut_short       ldx     #cut_short_text
                bra     fail

* Reads a byte. As in BASIC, a block's last byte makes it read the next block at once.
* Out: C=0 and A. Changes X.
read_byte       tst     <block_left
                beq     cut_short
                ldx     <block_next
                clra
                lda     ,x+
                stx     <block_next
                dec     <block_left
                beq     >
                rts
!               pshs    d,y
                bsr     next_block
                puls    d,y,pc

* Writes the header of a machine-code file called file_name, and gets ready for its bytes.
* Out: C=0. Changes A, B, X.
create_file     lda     #K7MO_WRITE
                jsr     run_motor
                bcs     failed@
                bsr     empty_block
                ldx     #file_name
!               lda     ,x+
                bsr     write_byte
                cmpx    #file_name+FULL_NAME_SIZE
                blo     <
                lda     #KIND_MACHINE
                bsr     write_byte
                clra                    ; not text
                bsr     write_byte
                bsr     write_byte      ; no pauses
                ldb     #K7_HEADER_BLOCK
                bsr     write_block
                jsr     close_file
                lda     #K7MO_WRITE
                jmp     run_motor
failed@         rts

* Writes the byte in A. Changes B.
write_byte      pshs    a,x
                ldx     <block_next
                cmpx    #block+1+PAYLOAD_LIMIT
                blo     >
                ldb     #K7_DATA_BLOCK
                bsr     write_block
                lda     ,s
!               sta     ,x+
                stx     <block_next
                puls    a,x,pc

* Writes what is left and the end block, and stops the motor.
* Out: C=0. Changes A, B, X.
finish_file     ldb     #K7_DATA_BLOCK
                bsr     write_block
                ldb     #K7_END_BLOCK
                bsr     write_block
                clra
                jmp     close_file

* Writes the bytes gathered so far as a block of type B.
* Out: X and block_next at the start of an empty payload. Changes A.
write_block     pshs    b,y
                ldy     #block
                leax    1,y
                clra
                ldb     #2
sum@            cmpx    <block_next
                beq     >
                suba    ,x+
                incb
                bra     sum@
!               sta     ,x
                stb     ,y
                ldb     ,s
                lda     #K7CO_WRITE
                call    K7CO
                puls    b,y
empty_block     ldx     #block+1
                stx     <block_next
                rts

searching_text  fcn     "Searching"
skip_text       fcn     "Skip: "
found_text      fcn     "Found: "
no_deck_text    fcn     "No tape recorder is connected."
damaged_text    fcn     "The tape is damaged: bad checksum."
cut_short_text  fcn     "The file is cut short."
data_text       fcn     "That is a data file, not machine code."
basic_text      fcc     "This is a BASIC program. It needs the"
                fcb     CHAR_CR,CHAR_LF
                fcn     "original ROM: start mo5emu with --rom"

                endsection
