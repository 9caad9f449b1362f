* The prompt: reads lines and hands each statement to its command.

                include "loader.inc"

                import  edit_line,print_line,fresh_line,peek,scan_word,not_understood
                import  do_loadm,do_savem,do_load,do_exec,do_clear,do_cls,do_help
                export  prompt

                section code

* Says OK and takes commands for ever. In: DP=BASIC_PAGE.
prompt          lds     <stack_top
                ldb     #CHAR_DC1
                call    PUTC
                andcc   #~$50
                jsr     fresh_line
                ldx     #ready_text
                jsr     print_line
!               jsr     edit_line
                ldu     #line
                jsr     peek
                tsta
                beq     <

statement       jsr     peek
                tsta
                beq     prompt
                cmpa    #':
                bne     >
                leau    1,u
                bra     statement
!               bsr     find_command
                bcs     report
* A command starts with U after its word and only its return address on the stack, which is how
* a program must find it. It returns C=0 and U at the statement's end, or C=1 and X a message.
                jsr     [,x]
                bcc     statement
report          jsr     fresh_line
                jsr     print_line
                bra     prompt

* Skips the command's word.
* Out: C=0 and X pointing at its address, or C=1 and X a message. Changes A.
find_command    ldx     #commands
!               jsr     scan_word
                beq     >
                leax    2,x
                tst     ,x
                bne     <
                jmp     not_understood
!               clra
                rts

command         macro
                fcn     "\1"
                fdb     \2
                endm

commands        command LOADM,do_loadm  ; before LOAD, which starts the same
                command LOAD,do_load
                command RUN,do_load
                command SAVEM,do_savem
                command EXEC,do_exec
                command CLEAR,do_clear
                command CLS,do_cls
                command HELP,do_help
                fcb     0

ready_text      fcn     "OK"

                endsection
