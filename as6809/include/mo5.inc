* mo5.inc: names for the Thomson MO5's monitor and hardware.
* The monitor page of the mo5kit manual (docs/monitor.md) is its reference.
*
* It emits no byte and can be included any number of times. Three ways to call the monitor:
*
*       call    PUTC            the same bytes as:      swi
*                                                       fcb     PUTC
*       goto    PUTC            a call, then RTS:       swi
*                                                       fcb     PUTC+TAIL_CALL
*
* A call keeps every register but its results and the flags N, Z, V and C.
* Scripts read this file: a group starts at "* === TITLE ===", and a value is one number.

                        ifndef  MO5_INC
MO5_INC                 equ     1       ; this file has been included

* === Calls ===
MENU                    equ     $00     ; Resets the machine; never returns.
PUTC                    equ     $02     ; Prints. In: B character or control code.
FRM0                    equ     $04     ; Selects the colour plane.
FRM1                    equ     $06     ; Selects the form (pixel) plane.
BIIP                    equ     $08     ; Clicks, unless STATUS_MUTE is set.
GETC                    equ     $0A     ; Reads a typed character, without waiting.
*                                         Out: B its code; or B=0 and Z=1.
KTST                    equ     $0C     ; Looks at the keys. Out: A MODIFIER_ bit; Z=0 and B a
*                                         KEY_ number, or Z=1 and B=KEY_NONE.
DRAW                    equ     $0E     ; Draws a line from the last point. In: X, Y, FORME, CHDRAW.
PLOT                    equ     $10     ; Draws a point. In: X 0-319, Y 0-199, FORME, CHDRAW.
CHPL                    equ     $12     ; Prints CHDRAW in a cell. In: X column 1-40, Y row 0-24.
GETP                    equ     $14     ; Reads a point. In: X, Y.
*                                         Out: B the ink if it is set, else -1-paper.
LPIN                    equ     $16     ; Reads the light pen's button. Out: C=1 if it is down.
GETL                    equ     $18     ; Locates the light pen. Out: C=0, X, Y; or C=1.
GETS                    equ     $1A     ; Reads a cell. In: A row 0-24, X column 1-40.
*                                         Out: B its character, or 0.
JOYS                    equ     $1C     ; Reads a joystick. In: A 0 or 1.
*                                         Out: B a JOYS_ direction; C=1 if its button is down.
NOTE                    equ     $1E     ; Plays. In: B a NOTE_, OCTAVE, DUREE, TEMPO, TIMBRE.
K7CO                    equ     $20     ; Moves a tape block. In: Y buffer; A K7CO_READ, or
*                                         A K7CO_WRITE and B its type.
*                                         Out, on reading: B type; A=0 if the checksum is good.
K7MO                    equ     $22     ; Runs the tape motor. In: A a K7MO_ command.
*                                         Out: C=1 if there is no recorder.
PRCO                    equ     $24     ; Drives the printer. In: PR.OPC; B the byte to write.
*                                         Out: C=1 on failure.
* These go to the disk controller's ROM. In and out: the DK. variables. C=1 with no controller.
DKCO                    equ     $26     ; Reads or writes a sector.
DKBOOT                  equ     $28     ; Starts from a disk.
DKFMT                   equ     $2A     ; Formats a disk.
ALLOB                   equ     $2C     ; Allocates a block.
ALLOD                   equ     $2E     ; Allocates a directory entry.
ECRSE                   equ     $30     ; Writes a sector of a file.
FINTR                   equ     $32     ; Ends a transfer.
LECFA                   equ     $34     ; Reads the allocation table.
MAJCL                   equ     $36     ; Updates a cluster.
RECFI                   equ     $38     ; Looks for a file.
RECUP                   equ     $3A     ; Frees a file's space.

* === Page zero ===
* Words are big-endian. A call, and an IRQPT or TIMEPT handler, runs with DP=MONITOR_PAGE.
TERMIN                  equ     $2000   ; 25 bytes, one a row: $00 the line goes on, $FF it ends
STATUS                  equ     $2019   ; STATUS_ bits
RANG                    equ     $201B   ; cursor row, 0-24; the byte before holds $20
COLN                    equ     $201C   ; cursor column, 1-40
TOPRAN                  equ     $201E   ; first row of the window; the byte before holds $20
BOTRAN                  equ     $2020   ; last row of the window; the byte before holds $20
SCRPT                   equ     $2021   ; word: address of the bottom line of the cursor's cell
STADR                   equ     $2023   ; word: address of the window's first byte
ENDDR                   equ     $2025   ; word: address just past the window
BLOCZ                   equ     $2027   ; word: always zero
FORME                   equ     $2029   ; graphics colour: ink 0 to 15, or -1-paper
ATRANG                  equ     $202A   ; ATRANG_ bits
COLOUR                  equ     $202B   ; text colours: 16*ink+paper
PAGFLG                  equ     $202C   ; $FF: page mode, no scrolling
SCROLS                  equ     $202D   ; $FF: smooth scrolling
CURSFL                  equ     $202E   ; not 0: the next character does not link rows as it wraps
COPCHR                  equ     $202F   ; not 0: the next BS or HT takes its cell along
EFCMPT                  equ     $2030   ; $FF while the cursor is lit
ITCMPT                  equ     $2031   ; counts ticks, 50 a second
PLOTX                   equ     $2032   ; word: X of the last point
PLOTY                   equ     $2034   ; word: Y of the last point
CHDRAW                  equ     $2036   ; the character that PLOT and DRAW draw with, or 0 for pixels
KEY                     equ     $2037   ; number of the key that GETC last saw down, or 0
CMPTKB                  equ     $2038   ; counts up to LATCLV while that key is held
TEMPO                   equ     $2039   ; word: 1-255, multiplies the length of a note
DUREE                   equ     $203B   ; word: length of a note, 24 for a crotchet
TIMBRE                  equ     $203D   ; 0: a steady note; more: it dies away sooner
OCTAVE                  equ     $203E   ; word: an OCTAVE_ value
PR.OPC                  equ     $2042   ; PRCO_ command
PR.STA                  equ     $2043   ; PRCO_OPEN or PRCO_CLOSE, whichever came last
DK.OPC                  equ     $2048   ; disk command
DK.DRV                  equ     $2049   ; disk drive
DK.TRK                  equ     $204A   ; word: disk track
DK.SEC                  equ     $204C   ; disk sector
DK.NUM                  equ     $204D   ; disk sector interleave
DK.STA                  equ     $204E   ; disk status
DK.BUF                  equ     $204F   ; word: address of the disk buffer
SEQUCE                  equ     $2059   ; not 0 inside a PUTC sequence
US1                     equ     $205A   ; first byte of an unfinished US sequence
ACCENT                  equ     $205B   ; not 0 while an accent waits for its letter
SS2GET                  equ     $205C   ; accent code that GETS still owes, or 0
SS3GET                  equ     $205D   ; letter that GETC or GETS still owes, or 0
* Each of these pointers is an address, then a flag byte. Only TIMEPT's flag has an effect.
SWI1PT                  equ     $205E   ; SWI handler
TIMEPT                  equ     $2061   ; tick handler, used if TIMEPT+2 is not 0; it ends with RTI
IRQPT                   equ     $2064   ; handler of other IRQs; it ends with RTI
FIRQPT                  equ     $2067   ; FIRQ handler; it ends with RTI
SIMUL                   equ     $206A   ; table of the calls' addresses
CHRPTR                  equ     $206D   ; table of the keys' codes
USERAF                  equ     $2070   ; glyphs of the codes $80-$FF
GENPTR                  equ     $2073   ; glyphs of the codes $20-$7F, c cedilla and the accents

LATCLV                  equ     $2076   ; a held key first repeats after 4 times this many ticks
GRCODE                  equ     $2077   ; first byte of a screen dump
DECALG                  equ     $2078   ; taken off the light pen's X
DEFDST                  equ     $207F   ; default disk density
DKFLG                   equ     $2080   ; $FF: a disk controller is present
WARM_MARK               equ     $20FE   ; word: WARM_MARK_VALUE makes the next reset a warm one

* === I/O registers ===
* A port's address reaches its direction register while CR_PORT is clear.
SYS_PORTA               equ     $A7C0   ; system PIA: SYSA_ bits
SYS_PORTB               equ     $A7C1   ; SYSB_ bits
SYS_CRA                 equ     $A7C2   ; C1 is the light pen (FIRQ); C2 low runs the tape motor
SYS_CRB                 equ     $A7C3   ; C1 is the 50 Hz tick (IRQ); C2 low turns video overlay on
RAM_BANK                equ     $A7CB   ; 64 KB extension, write only: RAM_BANK_ bits
GAME_PORTA              equ     $A7CC   ; game PIA: STICK_ bits
GAME_PORTB              equ     $A7CD   ; FIRE_ bits and the DAC
GAME_CRA                equ     $A7CE   ; control of GAME_PORTA
GAME_CRB                equ     $A7CF   ; control of GAME_PORTB
PRINTER_PORTA           equ     $A7E0   ; printer PIA: the serial lines
PRINTER_PORTB           equ     $A7E1   ; parallel data
PRINTER_CRA             equ     $A7E2   ; control of PRINTER_PORTA
PRINTER_CRB             equ     $A7E3   ; C1 is the acknowledge; C2 is the strobe
BEAM_COUNT              equ     $A7E4   ; gate array, word: 320*y+x; write BEAM_LATCH or 0
BEAM_LINE               equ     $A7E6   ; BEAM_LT3 and BEAM_INILN
BEAM_FRAME              equ     $A7E7   ; BEAM_INITN

* === I/O bits ===
SYSA_FORM               equ     $01     ; 1: form plane; 0: colour plane
SYSA_BORDER             equ     $1E     ; border colour, times 2
SYSA_PEN_BUTTON         equ     $20     ; 1: pressed
SYSA_TAPE_OUT           equ     $40     ; signal to the recorder
SYSA_TAPE_IN            equ     $80     ; signal from the recorder; 1 when it is stopped
SYSB_BUZZER             equ     $01     ; one-bit sound
SYSB_KEY_SELECT         equ     $7E     ; write 2*(KEY_LAST-key)
SYSB_KEY_UP             equ     $80     ; 0: the selected key is down

CR_C1_ENABLE            equ     $01     ; an edge of C1 interrupts
CR_C1_RISING            equ     $02     ; the edge that counts is the rising one
CR_PORT                 equ     $04     ; 1: the port; 0: its direction register
CR_C2_HIGH              equ     $08     ; level of C2 as an output
CR_C2_OUTPUT            equ     $30     ; C2 is a plain output
CR_C2_FLAG              equ     $40     ; C2, as an input, has seen its edge
CR_C1_FLAG              equ     $80     ; C1 has seen its edge; reading the port clears it

* A closed contact reads 0.
STICK0_UP               equ     $01
STICK0_DOWN             equ     $02
STICK0_LEFT             equ     $04
STICK0_RIGHT            equ     $08
STICK1_UP               equ     $10
STICK1_DOWN             equ     $20
STICK1_LEFT             equ     $40
STICK1_RIGHT            equ     $80
FIRE_0                  equ     $40
FIRE_1                  equ     $80
DAC_BITS                equ     $3F     ; of GAME_PORTB, once they are outputs

RAM_BANK_NUMBER         equ     $03     ; which 16 KB
RAM_BANK_ENABLE         equ     $04     ; puts it at CARTRIDGE_START
RAM_BANK_WRITE          equ     $08     ; allows writing

BEAM_LATCH              equ     $01     ; BEAM_COUNT and BEAM_LINE hold the pen's last pulse
BEAM_LT3                equ     $80     ; bit 3 of the cycle within the line
BEAM_INILN              equ     $40     ; 1 during the 40 cycles of a line that show pixels
BEAM_INITN              equ     $80     ; 1 from the picture's first pixel to its last

* === Memory and screen ===
SCREEN_START            equ     $0000   ; both planes; SYSA_FORM chooses
SCREEN_SIZE             equ     8000    ; bytes shown of each plane
SCREEN_WIDTH            equ     320     ; pixels
SCREEN_HEIGHT           equ     200     ; lines
SCREEN_COLUMNS          equ     40      ; characters in a row, and bytes in a line
SCREEN_ROWS             equ     25      ; rows of characters
LINE_CYCLES             equ     64      ; a cycle lasts a microsecond
FRAME_CYCLES            equ     19968   ; from one tick to the next
MONITOR_PAGE            equ     $20     ; high byte of the monitor's variables
USER_RAM_START          equ     $25A4   ; lowest address that LOADM can fill
USER_RAM_END            equ     $9DFF   ; highest, without a CLEAR
CARTRIDGE_START         equ     $B000   ; 16 KB
CARTRIDGE_VECTOR        equ     $EFFE   ; word: where a reset ends
MONITOR_START           equ     $F000   ; 4 KB; a jump there resets
MONITOR_FONT            equ     $FC9E   ; 101 glyphs of 8 bytes, bottom line first
MACHINE_ID              equ     $FFF0   ; 0 on an MO5, 1 on an MO6

* === Values of variables and arguments ===
TAIL_CALL               equ     $80     ; added to a call's code: return as RTS would
WARM_MARK_VALUE         equ     $A55A

STATUS_LOWER_CASE       equ     $80     ; letters are typed in lower case
STATUS_TEXT_MONO        equ     $40     ; text leaves the colour plane alone
STATUS_PLOT_MONO        equ     $10     ; graphics leave the colour plane alone
STATUS_MUTE             equ     $08     ; no key click and no BIIP
STATUS_CURSOR           equ     $04     ; the cursor blinks
STATUS_REPEATED         equ     $02     ; the key repeat that was due has been delivered

ATRANG_TALL             equ     $01     ; double height
ATRANG_WIDE             equ     $02     ; double width
ATRANG_WINDOW           equ     $80     ; ESC_WINDOW waits for its code

JOYS_CENTRE             equ     0
JOYS_UP                 equ     1
JOYS_UP_RIGHT           equ     2
JOYS_RIGHT              equ     3
JOYS_DOWN_RIGHT         equ     4
JOYS_DOWN               equ     5
JOYS_DOWN_LEFT          equ     6
JOYS_LEFT               equ     7
JOYS_UP_LEFT            equ     8

K7MO_STOP               equ     0       ; waits 0.31 s first
K7MO_READ               equ     1       ; starts the motor
K7MO_WRITE              equ     3       ; starts the motor and waits 0.62 s
K7CO_WRITE              equ     0
K7CO_READ               equ     1
K7_HEADER_BLOCK         equ     $00     ; block types
K7_DATA_BLOCK           equ     $01
K7_END_BLOCK            equ     $FF

PRCO_WRITE              equ     $01     ; sends B
PRCO_DUMP               equ     $02     ; sends GRCODE and the form plane
PRCO_OPEN               equ     $04
PRCO_CLOSE              equ     $10

* === Colours ===
COLOUR_BLACK            equ     0
COLOUR_RED              equ     1
COLOUR_GREEN            equ     2
COLOUR_YELLOW           equ     3
COLOUR_BLUE             equ     4
COLOUR_MAGENTA          equ     5
COLOUR_CYAN             equ     6
COLOUR_WHITE            equ     7
COLOUR_GREY             equ     8
COLOUR_PINK             equ     9
COLOUR_LIGHT_GREEN      equ     10
COLOUR_LIGHT_YELLOW     equ     11
COLOUR_LIGHT_BLUE       equ     12
COLOUR_LIGHT_MAGENTA    equ     13
COLOUR_LIGHT_CYAN       equ     14
COLOUR_ORANGE           equ     15

* === Characters ===
* Control codes of PUTC. GETC returns the same for the arrows, RAZ, ENTREE, ACC and home.
CHAR_BEL                equ     $07     ; clicks
CHAR_BS                 equ     $08     ; left
CHAR_HT                 equ     $09     ; right
CHAR_LF                 equ     $0A     ; down
CHAR_VT                 equ     $0B     ; up
CHAR_FF                 equ     $0C     ; clears the window
CHAR_CR                 equ     $0D     ; to column 1
CHAR_DC1                equ     $11     ; cursor on; unmasks IRQ
CHAR_DC4                equ     $14     ; cursor off
CHAR_SS2                equ     $16     ; then an ACCENT_ code, then the letter
CHAR_CAN                equ     $18     ; clears to the end of the row
CHAR_ESC                equ     $1B     ; then an ESC_ code
CHAR_RS                 equ     $1E     ; to the window's top left
CHAR_US                 equ     $1F     ; then two US_ bytes
CHAR_USER               equ     $80     ; the first glyph at USERAF
* Only GETC has a use for these.
CHAR_STOP               equ     $02
CHAR_INS                equ     $1C
CHAR_EFF                equ     $1D

ESC_WINDOW              equ     $20     ; then ESC_INK, ESC_PAPER or ESC_SWAP, for the whole window
ESC_INK                 equ     $40     ; plus a colour
ESC_PAPER               equ     $50     ; plus a colour
ESC_BORDER              equ     $60     ; plus a colour
ESC_NORMAL              equ     $70     ; normal size
ESC_TALL                equ     $71     ; double height
ESC_WIDE                equ     $72     ; double width
ESC_BIG                 equ     $73     ; both
ESC_COLOUR              equ     $74     ; text writes its colours
ESC_MONO                equ     $75     ; text leaves the colour plane alone
ESC_OVERLAY_OFF         equ     $76     ; video overlay
ESC_OVERLAY_ON          equ     $77
ESC_SCROLL              equ     $78     ; normal scrolling
ESC_SMOOTH              equ     $79     ; smooth scrolling
ESC_PAGE                equ     $7A     ; no scrolling
ESC_SWAP                equ     $7B     ; swaps ink and paper

US_BOTTOM               equ     $10     ; plus tens, then plus units: the window's last row
US_TOP                  equ     $20     ; plus tens, then plus units: the window's first row
US_LOCATE               equ     $40     ; plus the row, then plus the column

ACCENT_GRAVE            equ     $41
ACCENT_ACUTE            equ     $42
ACCENT_CIRCUMFLEX       equ     $43
ACCENT_DIAERESIS        equ     $48
ACCENT_CEDILLA          equ     $4B

* === Keys ===
* The numbers that KTST returns.
KEY_BASIC               equ     $00
KEY_SHIFT               equ     $01
KEY_STOP                equ     $02
KEY_ACC                 equ     $03
KEY_CNT                 equ     $04
KEY_ENTREE              equ     $05
KEY_RAZ                 equ     $06
KEY_C                   equ     $07
KEY_UP                  equ     $08
KEY_W                   equ     $09
KEY_1                   equ     $0A
KEY_PLUS                equ     $0B
KEY_A                   equ     $0C
KEY_STAR                equ     $0D
KEY_Q                   equ     $0E
KEY_V                   equ     $0F
KEY_LEFT                equ     $10
KEY_X                   equ     $11
KEY_2                   equ     $12
KEY_MINUS               equ     $13
KEY_Z                   equ     $14
KEY_SLASH               equ     $15
KEY_S                   equ     $16
KEY_B                   equ     $17
KEY_DOWN                equ     $18
KEY_SPACE               equ     $19
KEY_3                   equ     $1A
KEY_0                   equ     $1B
KEY_E                   equ     $1C
KEY_P                   equ     $1D
KEY_D                   equ     $1E
KEY_M                   equ     $1F
KEY_RIGHT               equ     $20
KEY_AT                  equ     $21
KEY_4                   equ     $22
KEY_9                   equ     $23
KEY_R                   equ     $24
KEY_O                   equ     $25
KEY_F                   equ     $26
KEY_L                   equ     $27
KEY_HOME                equ     $28
KEY_DOT                 equ     $29
KEY_5                   equ     $2A
KEY_8                   equ     $2B
KEY_T                   equ     $2C
KEY_I                   equ     $2D
KEY_G                   equ     $2E
KEY_K                   equ     $2F
KEY_INS                 equ     $30
KEY_COMMA               equ     $31
KEY_6                   equ     $32
KEY_7                   equ     $33
KEY_Y                   equ     $34
KEY_U                   equ     $35
KEY_H                   equ     $36
KEY_J                   equ     $37
KEY_EFF                 equ     $38
KEY_N                   equ     $39
KEY_LAST                equ     $39     ; the highest number
KEY_NONE                equ     $3A     ; no key is down

MODIFIER_BASIC          equ     $01
MODIFIER_CNT            equ     $02
MODIFIER_SHIFT          equ     $04

* === Notes ===
NOTE_REST               equ     0
NOTE_DO                 equ     1       ; C
NOTE_DO_SHARP           equ     2
NOTE_RE                 equ     3       ; D
NOTE_RE_SHARP           equ     4
NOTE_MI                 equ     5       ; E
NOTE_FA                 equ     6       ; F
NOTE_FA_SHARP           equ     7
NOTE_SOL                equ     8       ; G
NOTE_SOL_SHARP          equ     9
NOTE_LA                 equ     10      ; A: 440 Hz in OCTAVE_4
NOTE_LA_SHARP           equ     11
NOTE_SI                 equ     12      ; B
NOTE_UT                 equ     13      ; C of the next octave

OCTAVE_1                equ     16      ; the lowest
OCTAVE_2                equ     8
OCTAVE_3                equ     4
OCTAVE_4                equ     2
OCTAVE_5                equ     1       ; the highest

                        endc
