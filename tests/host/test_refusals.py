"""Bad usage and bad files."""
import random
import re

from tests.host.helpers import TAPES, EmulatorTest
from tests.support import SOURCE, add_cases

BAD_USAGE = {
    "unknown_option": (["--screenshoot=a"], "did you mean '--screenshot'"),
    "missing_value": (["--seconds"], "needs a value"),
    "empty_value": (["--until-text="], "needs a value"),
    "two_files": (["a.k7", "b.k7"], "one FILE"),
    "negative_seconds": (["--seconds=-1"], "not a number of seconds"),
    "seconds_not_a_number": (["--seconds=nan"], "not a number of seconds"),
    "address_too_high": (["--until=0x10000"], "from 0 to $FFFF"),
    "dump_with_no_file": (["--dump=0:16"], "ADDRESS:LENGTH:FILE"),
    "dump_with_bad_length": (["--dump=0:16k:f"], "'16k'"),
    "deck": (["--deck=fast"], "'motor' and 'free-running'"),
    "stick_shape": (["--joystick=up"], "T:N:WHAT"),
    "stick_number": (["--joystick=1:2:up"], "0 and 1"),
    "stick_contact": (["--joystick=1:0:up+jump"], "'jump'"),
    "stick_time": (["--joystick=soon:0:up"], "'soon'"),
    "key_name": (["--key=1:F1"], "no key called 'F1'"),
    "pen_place": (["--pen=1:320,0"], "0 to 319"),
    "pen_shape": (["--pen=1:10"], "T:X,Y"),
    "character_with_no_key": (["--type=a_b"], "gives '_'"),
    "escape": (["--type=\\q"], "backslash"),
    "scale": (["--scale=0"], "from 1 to"),
    "watch_headless": (["--watch", "a.k7"], "needs the window"),
    "title_alone": (["--title=x"], "--export-html"),
}

TO7_HEADER = b"GAME    BAS\0\0\0" + bytes(6)
BAD_FILES = {
    "empty.k7": (b"", "empty"),
    "game.fd": (bytes(327680), "floppy drive is not emulated"),
    "game.img": (b"\xE5" * 327680, "floppy drive is not emulated"),
    "game.sap": (b"\1SYSTEME D'ARCHIVAGE PUKALL S.A.P." + bytes(500), "floppy drive is not emulated"),
    "game.zip": (b"PK\3\4" + bytes(100), "zip"),
    "to7.k7": (b"\xFF" * 10 + b"\1\x3C\0\x14" + TO7_HEADER + bytes([(20 + sum(TO7_HEADER)) & 255]), "TO7"),
    "game.m7": (b"\x20" * 16384, "TO7"),
    "huge.m5": (b"\x20" * 70000, "70000 bytes"),
    "game.asm": (b" org $4000\n rts\n", "as6809"),
    "raw.bin": (b"\x86\x01\x39", "is not a tape, a program"),
    "cut.bin": ((TAPES / "pattern.bin").read_bytes()[:300], "cut.bin"),
}


class Refusals(EmulatorTest):
    def test_a_missing_file_of_any_kind(self):
        for option in "--tape", "--cartridge", "--load-state", "--":
            self.refuse_headless("--screenshot=s.png", option, "gone", saying=["gone", "No such file"])

    def test_a_folder(self):
        self.refuse_headless(".", saying="is a folder")

    def test_two_tapes(self):
        self.refuse_headless("--tape", TAPES / "ascii.k7", TAPES / "pattern.k7", saying="second tape")

    def test_a_dump_past_the_end_of_memory(self):
        self.refuse_headless("--dump=0xFFFF:2:f", saying="past $FFFF")

    def test_a_name_stays_text_on_the_terminal(self):
        self.assertNotIn("\x1b", self.refuse_headless("\x1b[2Jgone", saying="gone").err)

    def test_random_bytes_as_programs_and_cartridges(self):
        generator = random.Random(5)
        for _ in range(10):
            noise = generator.randbytes(16382)
            self.write("p.bin", b"\0\x3F\xFE\x40\0" + noise + b"\xFF\0\0\x40\0")
            self.write("c.m5", noise + b"\xB0\0")
            for name in "p.bin", "c.m5":
                result = self.run_headless("--seconds=+0.5", "--print-screen", "--record=r.k7", name, status=None)
                self.assertIn(result.returncode, (0, 1))


class Help(EmulatorTest):
    def test_it_lists_every_option_within_100_columns(self):
        text = self.call("mo5emu", "--help").out
        known = re.findall(r'\{"([a-z-]+)", \w+_argument', (SOURCE / "emu/host/options.c").read_text())
        self.assertEqual(sorted(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", text, re.M)), sorted(known))
        self.assertLessEqual(max(len(line) for line in text.splitlines()), 100)

    def test_version(self):
        self.assertRegex(self.call("mo5emu", "--version").out, r"^mo5emu \(mo5kit\) \d")


def check_file(test, name):
    test.write(name, BAD_FILES[name][0])
    test.refuse_headless("--screenshot=s.png", name, saying=[name, BAD_FILES[name][1]])


add_cases(Refusals, BAD_USAGE, lambda test, case: test.refuse_headless(*case[0], saying=case[1], status=2))
add_cases(Refusals, {name: name for name in BAD_FILES}, check_file)
