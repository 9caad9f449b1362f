* Typing a command.

                include "loader.inc"

                import  end_line
                export  edit_line

CHAR_BREAK      equ     $03             ; CNT with C

                section code

* Lets the user type a line, with the left and right arrows, INS and EFF. RAZ clears the screen.
* Out: the text at `line`, ended by a zero; empty after STOP or CNT C. Changes A, B, X, Y.
* Throughout, X points at the character under the cursor.
edit_line       ldx     #line
                clr     ,x
next_key        bsr     wait_key
                cmpb    #CHAR_CR
                beq     leave_line
                cmpb    #CHAR_STOP
                beq     cancel
                cmpb    #CHAR_BREAK
                beq     cancel
                cmpb    #CHAR_FF
                beq     clear_screen
                bsr     edit
                bra     next_key

clear_screen    call    PUTC
                bra     edit_line

cancel          bsr     leave_line
                clr     <line
                rts

leave_line      bsr     move_right
                tst     ,x
                bne     leave_line
                jmp     end_line

* Waits for a character. Commands have no accents, so an accented letter comes plain.
* Out: B.
wait_key        call    GETC
                beq     wait_key
                cmpb    #CHAR_SS2
                bne     >
                bsr     wait_plain_key  ; the accent
wait_plain_key  call    GETC
                beq     wait_plain_key
!               rts

* Acts on a key that stays within the line.
* In: B the key's code, X. Out: X. Changes A, B, Y.
edit            cmpb    #CHAR_BS
                beq     move_left
                cmpb    #CHAR_HT
                beq     move_right
                cmpb    #CHAR_EFF
                beq     delete
                cmpb    #CHAR_INS
                beq     insert
                cmpb    #' '
                blt     done            ; signed, which leaves out BASIC's keywords too
                cmpx    #line+LINE_LIMIT
                bhs     done
                tst     ,x
                bne     >
                clr     1,x
!               stb     ,x+
                goto    PUTC

move_left       cmpx    #line
                beq     done
                leax    -1,x
                ldb     #CHAR_BS
                goto    PUTC

move_right      tst     ,x
                beq     done
                leax    1,x
                ldb     #CHAR_HT
                call    PUTC
done            rts

delete          tst     ,x
                beq     done
                leay    ,x
!               ldb     1,y
                stb     ,y+
                bne     <
                bra     redraw

* Opens a blank under the cursor. A full line loses its last character.
insert          leay    ,x
                lda     #' '
!               ldb     ,y
                sta     ,y+
                tfr     b,a
                tsta
                bne     <
                clr     ,y
                clr     <line+LINE_LIMIT

* Shows the line again from the cursor on, and a blank after it. Changes A, B.
redraw          clra
!               ldb     a,x
                beq     >
                call    PUTC
                inca
                bra     <
!               ldb     #' '
                call    PUTC
                ldb     #CHAR_BS
!               call    PUTC
                deca
                bpl     <
                rts

                endsection
