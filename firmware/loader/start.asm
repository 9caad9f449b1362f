* From reset to the prompt.

                include "loader.inc"

                import  prompt,print,set_memory_top
                export  start

USUAL_STRINGS   equ     300

                section code

* The monitor comes here after a reset, with interrupts masked. Leaves the machine as BASIC does.
start           lda     #BASIC_PAGE
                tfr     a,dp
                ldx     #VARIABLES
!               clr     ,x+
                cmpx    #VARIABLES_END
                blo     <
                ldx     #0
                stx     entry_address
                ldx     #LAST_RAM
                ldd     #USUAL_STRINGS
                jsr     set_memory_top
                lds     <stack_top

                ldd     #5
                std     TEMPO
                ldb     #24
                std     DUREE
                ldb     #OCTAVE_4
                std     OCTAVE
                lda     #16*COLOUR_BLUE+COLOUR_CYAN
                sta     COLOUR
                ldx     #banner
                jsr     print
                jmp     prompt

banner          fcb     CHAR_ESC,ESC_BORDER+COLOUR_CYAN,CHAR_FF
                fcc     "mo5kit free firmware"
                fcb     CHAR_CR,CHAR_LF
                fcc     "Runs machine code; it has no BASIC."
                fcb     CHAR_CR,CHAR_LF
                fcc     /LOADM"",,R runs a tape. Also: HELP/
                fcb     CHAR_CR,CHAR_LF,0

                endsection

                section vector
                fdb     start
                endsection
