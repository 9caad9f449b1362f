* The commands. Each starts with U after its word, and returns C=0 and U at the end of the
* statement, or C=1 and X pointing at a message.

                include "loader.inc"

                import  peek,at_end,skip_comma,scan_number,scan_name,not_understood
                import  print,print_line,open_file,close_file,load_program,save_program
                export  do_loadm,do_savem,do_load,do_exec,do_clear,do_cls,do_help,set_memory_top

LOWEST_STRINGS  equ     $25FF           ; BASIC has no room for its stack under that

                section code

* LOADM ["name"[,[offset][,R]]]
do_loadm        clra
                clrb
                std     <load_offset
                sta     <run_wanted
                bsr     optional_name
                bcs     failed@
                jsr     skip_comma
                bne     load@
                jsr     peek
                cmpa    #',
                beq     option@
                cmpa    #'R
                bne     offset@
                leau    1,u             ; to BASIC a variable, which is 0: it loads and does not run
                ldx     #one_comma_text
                jsr     print_line
                bra     option@
offset@         jsr     scan_number
                bcs     failed@
                std     <load_offset
option@         jsr     skip_comma
                bne     load@
                jsr     peek
                cmpa    #'R
                bne     bad_statement
                leau    1,u
                sta     <run_wanted
load@           bsr     expect_end
                bcs     failed@
                jsr     load_program
                bcs     failed@
                tst     <run_wanted
                lbne    enter_program
failed@         rts

* Reads a name into file_name, or makes it empty at the end of the statement.
* Out: C=1 and X a message on failure. Changes A, B, X.
optional_name   lda     #' '
                sta     <file_name
                jsr     at_end
                lbne    scan_name
* Out: C=0 at the end of the statement, else C=1 and X a message. Changes A.
expect_end      jsr     at_end
                bne     bad_statement
                clra
                rts

bad_statement   jmp     not_understood

* Reads a comma and a number. Out: C=0 and D, or C=1 and X a message.
next_number     jsr     skip_comma
                bne     bad_statement
                jmp     scan_number

* LOAD and RUN are for BASIC programs. They look at the tape only to say what to do instead.
do_load         bsr     optional_name
                bcs     >
                lda     #' '            ; the next file will do, whatever its name
                sta     <file_name
                jsr     open_file
                bcs     >
                ldx     #use_loadm_text
                coma
                jmp     close_file
!               rts

* SAVEM "name",first,last,entry
do_savem        leas    -4,s
                jsr     scan_name
                bcs     failed@
                ldx     #no_name_text
                lda     <file_name
                cmpa    #' '
                beq     refuse@
                bsr     next_number
                bcs     failed@
                std     ,s
                bsr     next_number
                bcs     failed@
                std     2,s
                bsr     next_number
                bcs     failed@
                tfr     d,y
                bsr     expect_end
                bcs     failed@
                ldx     #order_text
                ldd     2,s
                subd    ,s
                blo     refuse@
                addd    #1
                bcs     refuse@
                ldx     ,s
                leas    4,s
                jmp     save_program
refuse@         coma
failed@         leas    4,s
                rts

* EXEC [address]
do_exec         jsr     at_end
                beq     known@
                jsr     scan_number
                bcs     failed@
                tfr     d,y
                bsr     expect_end
                bcs     failed@
                sty     entry_address
                bra     enter_program
known@          ldx     entry_address
                bne     enter_program
                ldx     #no_entry_text
                coma
failed@         rts

* Calls the program at entry_address as BASIC does, then goes on with the line. The program may
* have used our variables as its own, so what we need afterwards waits just above the stack.
enter_program   puls    y
                sty     2,s
                stu     ,s
                call    FRM1
                ldx     entry_address
                jsr     ,x
                lda     #BASIC_PAGE
                tfr     a,dp
                sts     <stack_top
                clr     <line+LINE_LIMIT
                ldu     ,s
                clra
                jmp     [2,s]

* CLEAR [string space][,highest address]
do_clear        ldx     <string_space
                ldy     <memory_top
                jsr     at_end
                beq     apply@
                cmpa    #',
                beq     top@
                jsr     scan_number
                bcs     failed@
                tfr     d,x
                jsr     at_end
                beq     apply@
top@            pshs    x
                jsr     next_number
                tfr     d,y
                puls    d
                bcs     failed@
                tfr     d,x
apply@          jsr     expect_end
                bcs     failed@
                cmpy    #LAST_RAM
                bhi     no_room@
                pshs    x
                tfr     y,d
                subd    ,s++
                blo     no_room@
                cmpd    #LOWEST_STRINGS
                blo     no_room@
                tfr     x,d
                tfr     y,x
                bsr     set_memory_top
                puls    x
                lds     <stack_top
                clra
                jmp     ,x
no_room@        ldx     #no_room_text
                coma
failed@         rts

* Notes where BASIC would have its strings and, under them, its stack. S is left alone.
* In: X the highest address that it may use, D the size of its string space. Changes A, B.
set_memory_top  stx     <memory_top
                stx     USERAF
                std     <string_space
                tfr     x,d
                subd    <string_space
                subd    #STACK_ABOVE+1
                std     <stack_top
                rts

* CLS
do_cls          ldx     #clear_text
                bra     >
* HELP
do_help         ldx     #help_text
!               jsr     expect_end
                bcs     >
                jsr     print
                clra
!               rts

row             macro
                fcb     CHAR_CR,CHAR_LF
                endm

help_text       fcc     'LOADM"",,R     load and run a program'
                row
                fcc     'LOADM"NAME"    load that one'
                row
                fcc     'LOADM"",&H100  load 256 bytes higher'
                row
                fcc     "EXEC           run what was loaded"
                row
                fcc     "EXEC &H4000    run at that address"
                row
                fcc     "CLEAR,&H7FFF   free the memory above"
                row
                fcc     'SAVEM"NAME",first,last,entry'
                row
                fcc     "CLS            clear the screen"
                row
                fcb     0
clear_text      fcb     CHAR_FF,0

one_comma_text  fcn     "One comma loads only: EXEC will run it."
use_loadm_text  fcn     'Machine code: rewind, type LOADM"",,R'
no_name_text    fcn     "The file needs a name."
order_text      fcn     "SAVEM wants first,last,entry, in order."
no_entry_text   fcn     "Nothing is loaded: give an address."
no_room_text    fcn     "That leaves the stack no place in RAM."

                endsection
