* What the loader's files share.
*
* The loader keeps to the RAM that BASIC uses, so that what loads here loads there.

                include "mo5.inc"

BASIC_PAGE      equ     $21             ; DP at the prompt, and on entering a program
LAST_RAM        equ     $9FFF

LINE_LIMIT      equ     78              ; characters in a command
NAME_SIZE       equ     8
FULL_NAME_SIZE  equ     11              ; with the extension

* Variables, reached through DP.
VARIABLES       equ     $2100
stack_top       equ     $2100           ; word: S at the prompt
string_space    equ     $2102           ; word: bytes that BASIC would keep above the stack
memory_top      equ     $2104           ; word: the highest address that BASIC would use
load_offset     equ     $2106           ; word: added to every address of a file
run_wanted      equ     $2108           ; not 0: call the program once it is loaded
block_next      equ     $2109           ; word: the next byte of the block to read or write
block_left      equ     $210B           ; bytes of the block still to read; 0 at the file's end
motor_pauses    equ     $210C           ; not 0: the motor stops after each block
file_name       equ     $210D           ; FULL_NAME_SIZE bytes, padded with blanks
line            equ     $2118           ; the command, then a zero
VARIABLES_END   equ     line+LINE_LIMIT+2 ; INS needs one byte more

* These two are where BASIC has them, since programs look there.
entry_address   equ     $223F           ; word: what EXEC calls
block           equ     $2290           ; a length byte, the payload and a checksum
BLOCK_END       equ     block+256
PAYLOAD_LIMIT   equ     254

* A header block's payload is the full name, then these.
HEADER_KIND     equ     11
HEADER_TEXT     equ     12
HEADER_PAUSES   equ     13
HEADER_SIZE     equ     14

KIND_BASIC      equ     0
KIND_DATA       equ     1
KIND_MACHINE    equ     2

* BASIC's stack reaches this far below and above stack_top.
STACK_BELOW     equ     83
STACK_ABOVE     equ     3
