"""Autostart and the goals on a BASIC that shares no code with our loader.

Thomson's ROM is not ours to test with. This stand-in has those of its habits that could trip mo5emu:
a slow start, code of its own in page $21, a look at the keys between statements, and its words.
"""
from tests.host.helpers import PRINT, TAPES, EmulatorTest

BASIC = f"""
        lds     #$9ECF
        ldx     #0
slow    leax    -1,x
        exg     a,a
        bne     slow
        lda     #$39
        sta     $21B2
        lda     #$A5
        sta     $2200
        ldd     #$4621
        sta     COLOUR
        tfr     b,dp
        andcc   #$AF
        ldx     #banner
answer  lbsr    print
ready   ldx     #ok
        lbsr    print
        ldu     #$2390
key     CALL    GETC
        beq     key
        stb     ,u+
        CALL    PUTC
        cmpb    #13
        bne     key
        ldb     #10
        CALL    PUTC
        jsr     $21B2
        lda     $2390
        cmpa    #'R
        beq     run
        ldx     #result
        cmpa    #'W
        beq     work
        cmpa    #'G
        beq     game
        jsr     [$223F]
        bra     ready

run     lda     #K7MO_READ
        CALL    K7MO
block   ldy     #$2290
        lda     #K7CO_READ
        CALL    K7CO
        ldx     #error
        tsta
        bne     stop
        incb
        bne     block
        ldx     #result
stop    clra
        CALL    K7MO
work    ldy     #500
statement
        CALL    KTST
        sty     $2600
        leay    -1,y
        bne     statement
        lbra    answer

game    inc     $2600
        CALL    GETC
        beq     game
        lbra    answer
{PRINT}
banner  fcb     12,17
        fcc     "ANOTHER BASIC"
        fcb     13,10,0
ok      fcc     "OK"
        fcb     13,10,0
result  fcc     "IT RAN"
        fcb     13,10,0
error   fcc     "Error 53"
        fcb     13,10,0
        org     $EFFE
        fdb     start
"""


class OtherBasic(EmulatorTest):
    def setUp(self):
        super().setUp()
        self.assemble("basic.rom", BASIC, origin=0xC000)

    def test_a_program_is_started_and_returns(self):
        self.assertEqual(self.screen("--rom=basic.rom", "--until-return", TAPES / "pattern.bin")[:5],
                         ["ANOTHER BASIC", "OK", "EXEC", "PATTERN OK", ""])

    def test_a_basic_tape_returns_at_the_prompt(self):
        self.assertEqual(self.screen("--rom=basic.rom", "--until-return", TAPES / "keywords.k7")[1:6],
                         ["OK", 'RUN""', "IT RAN", "OK", ""])

    def test_a_line_is_not_typed_while_the_one_before_runs(self):
        self.assertEqual(self.screen("--rom=basic.rom", "--type=W1\\nW2\\n", "--until-return")[2:9],
                         ["W1", "IT RAN", "OK", "W2", "IT RAN", "OK", ""])

    def test_typing_waits_for_a_program_from_tape_too(self):
        self.assertEqual(self.screen("--rom=basic.rom", "--type=AFTER", "--until-text=AFTER",
                                     TAPES / "keywords.k7")[3:6], ["IT RAN", "OK", "AFTER"])

    def test_a_game_that_never_stands_still_gets_its_key(self):
        self.run_headless("--rom=basic.rom", "--type=G\\nX", "--until-text=IT RAN", "--seconds=13")
        self.run_headless("--rom=basic.rom", "--type=G\\n\\x03", "--until-text=IT RAN", "--seconds=3")

    def test_an_error_is_no_return(self):
        damaged = bytearray((TAPES / "keywords.k7").read_bytes())
        damaged[100] ^= 1
        self.write("bad.k7", damaged)
        self.assertIn("stopped with 'Error 53'",
                      self.run_headless("--rom=basic.rom", "--until-return", "bad.k7", status=1).err)

    def test_a_cut_basic_tape(self):
        self.write("cut.k7", (TAPES / "keywords.k7").read_bytes()[:500])
        self.refuse_headless("--rom=basic.rom", "--screenshot=s.png", "cut.k7", saying="cut short")
