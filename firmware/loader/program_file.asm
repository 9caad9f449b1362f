* Machine-code files: records of a length, an address and bytes, then the entry address.
*
* A routine that fails returns C=1 and X pointing at a message, with the motor off.

                include "loader.inc"

                import  open_file,start_reading,read_byte,close_file
                import  create_file,write_byte,finish_file,print,print_address
                export  load_program,save_program

RECORD_DATA     equ     $00
RECORD_END      equ     $FF

                section code

* Loads the file called file_name, moved by load_offset, and sets entry_address.
* Out: C=0. Changes A, B, X, Y.
load_program    pshs    u
                jsr     open_file
                bcs     done@
                call    FRM1            ; where a picture at the start of memory goes
                jsr     start_reading
                bcs     done@
record@         jsr     read_byte
                bcs     done@
                pshs    a
                bsr     read_extent
                puls    a
                bcs     done@
                tsta
                bne     end@
                bsr     check_room
                bcs     done@
!               jsr     read_byte
                bcs     done@
                sta     ,u+
                leay    -1,y
                bne     <
                bra     record@
end@            stu     entry_address
                jsr     close_file
done@           puls    u,pc

* Reads the two words of a record.
* Out: C=0, Y the length, U the address moved by load_offset. Changes A, B, X.
read_extent     bsr     read_word
                bcs     >
                tfr     d,y
                bsr     read_word
                bcs     >
                addd    <load_offset
                tfr     d,u
                clra
!               rts

* Out: C=0 and D. Changes X.
read_word       jsr     read_byte
                bcs     >
                tfr     a,b
                jsr     read_byte
                exg     a,b
!               rts

* BASIC loads anywhere and then hangs or runs damaged code. Say why instead.
* In: Y a record's length, U its address. Out: C=0. Changes A, B, X.
check_room      ldx     #empty_text
                cmpy    #0
                beq     refuse@
                ldd     #VARIABLES
                ldx     #VARIABLES_END-VARIABLES
                bsr     overlaps
                bcs     on_variables@
                ldd     #block
                ldx     #BLOCK_END-block
                bsr     overlaps
                bcs     on_variables@
                ldd     <stack_top
                subd    #STACK_BELOW
                ldx     #STACK_BELOW+STACK_ABOVE+1
                bsr     overlaps
                bcs     on_stack@
                rts
on_variables@   ldx     #variables_text
                bra     refuse@
on_stack@       ldx     #stack_text
                jsr     print
                tfr     u,d
                subd    #1
                jsr     print_address
                ldx     #again_text
refuse@         coma
                jmp     close_file

* Tells whether a record touches an area.
* In: Y and U as above; D the area's address, X its size. Out: C=1 if it does. Changes A, B.
overlaps        pshs    x,y,u
                subd    4,s
                cmpd    2,s
                blo     >               ; the area starts inside the record
                nega
                negb
                sbca    #0
                cmpd    ,s              ; or the record inside the area
!               puls    x,y,u,pc

* Saves memory as the file called file_name.
* In: X the first address, D the length, Y the entry address. Out: C=0. Changes A, B, X, Y.
save_program    pshs    d,x,y
                jsr     create_file
                bcs     done@
                lda     #RECORD_DATA
                ldy     ,s
                ldx     2,s
                bsr     write_record
!               lda     ,x+
                jsr     write_byte
                leay    -1,y
                bne     <
                lda     #RECORD_END
                ldx     4,s
                bsr     write_record
                jsr     finish_file
done@           leas    6,s
                rts

* Writes the head of a record. In: A its kind, Y its length, X its address. Changes A, B.
write_record    jsr     write_byte
                tfr     y,d
                bsr     write_word
                tfr     x,d
write_word      pshs    b
                jsr     write_byte
                puls    a
                jmp     write_byte

empty_text      fcn     "The file is damaged: an empty record."
variables_text  fcc     "It would load over BASIC's variables."
                fcb     CHAR_CR,CHAR_LF
                fcn     "Programs start at &H25A4 or higher."
stack_text      fcc     "It would load over the stack."
                fcb     CHAR_CR,CHAR_LF
                fcn     "First type CLEAR,"
again_text      fcn     "Then rewind and load it again."

                endsection
