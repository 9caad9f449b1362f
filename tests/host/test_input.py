"""Scripted keys, sticks and pen."""
from tests.host.helpers import EmulatorTest

# Keeps each code that GETC gives, from $5000 on, and stays busy for a while after each.
KEY_LOG = """
        ldu     #$5000
next    clr     ,u
        CALL    GETC
        beq     next
        stb     ,u+
        ldx     #BUSY
busy    leax    -1,x
        bne     busy
        bra     next
"""

STICKS = "loop ldd GAME_PORTA\n coma\n comb\n andb #$CC\n std $5000\n bra loop"


class Typing(EmulatorTest):
    def typed(self, *options, busy=1, name="keys.bin"):
        self.assemble("keys.bin", f"BUSY equ {busy}\n{KEY_LOG}")
        self.call("k7tool", "create", "-o", "keys.k7", "keys.bin")
        return self.memory("0x5000:100", "--seconds=+12", *options, name).partition(b"\0")[0]

    def test_every_character_on_the_keys(self):
        text = "AZERTYUIOPQSDFGHJKLMWXCVBN 1234567890!\"#$%&'()-=+;*:/?@^,<.>"
        self.assertEqual(self.typed("--type", text), text.encode())

    def test_escapes_case_and_repeated_options(self):
        self.assertEqual(self.typed("--type=aa\\n", "--type=\\x0C\\x03B\n"), b"AA\r\x0C\x03B\r")
        self.assertEqual(self.typed("--keep-case", "--type=Ab"), b"Ab")

    def test_accents(self):
        self.assertEqual(self.typed("--type=éç"), b"\x16Be\x16Kc")

    def test_a_busy_program_loses_nothing(self):
        self.assertEqual(self.typed("--type=SLOWLY", busy=60000), b"SLOWLY")

    def test_typing_waits_for_the_tape(self):
        self.assertEqual(self.typed("--type=AFTER", name="keys.k7"), b"AFTER")

    def test_held_keys(self):
        self.assertEqual(self.typed("--key=+1:shift+2", "--key=+1.1:none", "--key=+2:+", "--key=+2.1:Left",
                                    "--key=+2.2:enter", "--key=+2.3:none"), b'"+\x08\r')


class Pointing(EmulatorTest):
    def test_sticks_hold_from_their_second_on(self):
        self.assemble("p.bin", STICKS)
        moves = ["--joystick=4:0:none", "--joystick=2:0:up+fire", "--joystick=3:1:down+right+fire2"]
        for seconds, wanted in (1.999, "0000"), (2.001, "0140"), (3.5, "A148"), (4.5, "A008"):
            self.assertEqual(self.memory("0x5000:2", *moves, "--seconds", seconds, "p.bin"), bytes.fromhex(wanted))

    def test_times_from_the_start_of_the_program(self):
        self.assemble("p.bin", STICKS)
        self.call("k7tool", "create", "-o", "p.k7", "p.bin")
        for seconds, wanted in ("+0.49", b"\0"), ("+0.51", b"\4"):
            self.assertEqual(self.memory("0x5000:1", "--joystick=+0.5:0:left", "--seconds", seconds, "p.k7"), wanted)

    def test_the_pen(self):
        self.assemble("p.bin", "wait CALL LPIN\n bcc wait\n CALL GETL\n stx $5000\n sty $5002\n rts")
        self.assertEqual(self.memory("0x5000:4", "--pen=1:5,5", "--pen=2:300,123:down", "--until-return", "p.bin"),
                         bytes.fromhex("012C 007B"))
