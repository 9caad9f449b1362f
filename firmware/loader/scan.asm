* Reading the words, numbers and names of a command.
*
* Throughout, U points at the next character of the line. A routine that fails returns C=1 and X
* pointing at a message.

                include "loader.inc"

                export  peek,at_end,skip_comma,scan_word,scan_number,scan_name,not_understood

                section code

* Skips blanks and looks at the next character.
* Out: A that character, in upper case; U at it.
peek            lda     ,u+
                cmpa    #' '
                beq     peek
                leau    -1,u
* In: A a character. Out: A in upper case.
upper_case      cmpa    #'a
                blo     >
                cmpa    #'z
                bhi     >
                suba    #'a-'A
!               rts

* Out: Z=1 at the end of a statement. Changes A.
at_end          bsr     peek
                tsta
                beq     >
                cmpa    #':
!               rts

* Out: Z=1 if a comma came next; it is skipped. Changes A.
skip_comma      bsr     peek
                cmpa    #',
                bne     >
                pulu    a               ; steps over it and keeps the flags
!               rts

* Skips a word if it comes next, in either case.
* In: X the word, ended by a zero. Out: Z=1 if it was there; X just past the zero. Changes A.
scan_word       pshs    u
compare@        tst     ,x
                beq     same@
                lda     ,u+
                bsr     upper_case
                cmpa    ,x+
                beq     compare@
!               tst     ,x+
                bne     <
                andcc   #~$04
                puls    u,pc
same@           leas    2,s
                tst     ,x+
                rts

* Reads a number: decimal, or hexadecimal after &H or $, with or without a minus sign.
* Out: C=0 and D. Changes X.
scan_number     bsr     peek
                cmpa    #'-
                bne     scan_unsigned
                leau    1,u
                bsr     scan_unsigned
                bcs     >
                nega
                negb
                sbca    #0
                andcc   #~$01
!               rts

scan_unsigned   bsr     peek
                ldb     #16
                ldx     #basic_prefix
                bsr     scan_word
                beq     >
                bsr     scan_word       ; the next prefix
                beq     >
                ldb     #10
!               ldx     #0
                pshs    b,x             ; 0,S the base; 1,S the value so far
                bsr     digit
                cmpa    ,s
                bhs     no_number@
more@           leau    1,u
                pshs    a
                lda     1,s
                ldb     2,s
                mul
                tsta
                bne     too_large@
                stb     2,s
                lda     1,s
                ldb     3,s
                mul
                addb    ,s
                adca    2,s
                bcs     too_large@
                leas    1,s
                std     1,s
                bsr     digit
                cmpa    ,s
                blo     more@
                leas    1,s
                puls    d,pc            ; C=0, from the comparison
too_large@      leas    4,s
                ldx     #range_text
                coma
                rts
no_number@      leas    3,s
not_understood  ldx     #syntax_text
                coma
                rts

* Out: A the value of the digit at U, or 16 or more if it is none.
digit           lda     ,u
                jsr     upper_case
                suba    #'0
                cmpa    #9
                bls     >
                suba    #'A-'0-10
                cmpa    #10
                bhs     >
                lda     #$FF
!               rts

* Reads "NAME", "NAME.EXT" or "CASS:NAME" into file_name. The name may be empty, and the closing
* quote missing. The extension is BIN unless one is given.
* Out: C=0. Changes A, B, X.
scan_name       jsr     peek
                cmpa    #'"
                bne     not_understood
                leau    1,u
                ldx     #device
                jsr     scan_word
                ldx     #file_name
                ldb     #NAME_SIZE
                bsr     scan_field
                ldd     #'B*256+'I
                std     ,x
                lda     #'N
                sta     2,x
                lda     ,u
                cmpa    #'.
                bne     >
                leau    1,u
                ldb     #FULL_NAME_SIZE-NAME_SIZE
                bsr     scan_field
!               clra
                ldb     ,u
                beq     >
                leau    1,u
                cmpb    #'"
                beq     >
                ldx     #name_text
                coma
!               rts

* Copies up to B characters of a name to X, padded with blanks.
* Out: X past them. Changes A, B.
scan_field      lda     ,u
                beq     pad@
                cmpa    #'"
                beq     pad@
                cmpa    #'.
                beq     pad@
                leau    1,u
                bra     store@
pad@            lda     #' '
store@          sta     ,x+
                decb
                bne     scan_field
                rts

basic_prefix    fcn     "&H"
                fcn     "$"
device          fcn     "CASS:"

syntax_text     fcn     "Not understood. Type HELP."
range_text      fcn     "A number is over 65535 (&HFFFF)."
name_text       fcn     "A name has at most 8+3 characters."

                endsection
