* Writing on the screen.

                include "loader.inc"

                export  print,print_line,print_address,print_name,end_line,fresh_line

                section code

* Prints a text.
* In: X the text, ended by a zero. Out: X just past the zero. Changes B.
print           ldb     ,x+
                beq     >
                call    PUTC
                bra     print
!               rts

* The same, then ends the line.
print_line      bsr     print
* Goes to the start of the next row. Changes B.
end_line        ldb     #CHAR_CR
                call    PUTC
                ldb     #CHAR_LF
                goto    PUTC

* Ends the line unless the cursor is at the start of one. Changes B.
fresh_line      ldb     COLN
                decb
                bne     end_line
                rts

* Prints an address as it is typed.
* In: D. Changes A, B.
print_address   pshs    b
                ldb     #'&
                call    PUTC
                ldb     #'H
                call    PUTC
                bsr     print_byte
                puls    a
print_byte      tfr     a,b
                lsrb
                lsrb
                lsrb
                lsrb
                bsr     print_digit
                tfr     a,b
                andb    #$0F
print_digit     addb    #'0
                cmpb    #'9
                bls     >
                addb    #'A-'9-1
!               goto    PUTC

* Prints the name in the header block, and ends the line. Some tapes have control codes in a
* name; they are shown as question marks, not obeyed.
* Changes A, B, X.
print_name      ldx     #block+1
                lda     #NAME_SIZE
                bsr     print_safely
                ldb     #' '
                call    PUTC
                lda     #FULL_NAME_SIZE-NAME_SIZE
                bsr     print_safely
                bra     end_line

* In: X characters, A how many. Out: X past them. Changes A, B.
print_safely    ldb     ,x+
                cmpb    #' '
                bge     >               ; signed, so that user characters fail too
                ldb     #'?
!               call    PUTC
                deca
                bne     print_safely
                rts

                endsection
