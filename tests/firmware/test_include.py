"""mo5.inc, and its page in the manual."""
import re

from tests.firmware.machine import MO5_INC, mo5
from tests.support import SOURCE, ProgramTest

MANUAL = SOURCE / "docs" / "monitor.md"
TWICE = ' include "mo5.inc"\n include "mo5.inc"\n'
CALLS = " call PUTC\n goto KTST\n swi\n fcb PUTC\n swi\n fcb JOYS+TAIL_CALL\n"
CALL_BYTES = bytes.fromhex("3F02 3F8C 3F02 3F9C")


def released_names():
    lines = (SOURCE / "tests" / "firmware" / "released-names.txt").read_text().splitlines()
    return {name: int(value, 16) for name, value in (line.split() for line in lines if line[0] != "#")}


class Include(ProgramTest):
    def test_released_names_keep_their_values_in_both_dialects(self):
        names = released_names()
        self.write("use.asm", TWICE + CALLS + "".join(f" fdb {name}\n" for name in names))
        for options in [], ["--dialect=thomson"], ["--pragma=nosymbolcase"]:
            result = self.call("as6809", "-Werror", "--raw", *options, "-o", "use.raw", "use.asm")
            self.assertEqual(result.err, "")
            self.assertEqual(self.read("use.raw"),
                             CALL_BYTES + b"".join(value.to_bytes(2, "big") for value in names.values()))

    def test_in_objects(self):
        self.write("first.asm", TWICE + " section code\n" + CALLS + " endsection\n")
        self.write("second.asm", " section code\n" + TWICE + " lda <COLOUR\n sta SYS_PORTA\n endsection\n")
        for name in "first", "second":
            self.call("as6809", "-Werror", "-c", "-o", f"{name}.o", f"{name}.asm")
        self.call("ld6809", "--raw", "-o", "both.raw", "first.o", "second.o")
        self.assertEqual(self.read("both.raw"), CALL_BYTES + bytes.fromhex("962B B7A7C0"))

    def test_every_name_is_a_plain_number_and_is_listed_as_released(self):
        self.assertEqual(len(mo5), len(re.findall(r"^[^*\s]", MO5_INC.read_text(), re.M)))
        self.assertEqual(sorted(mo5), sorted(released_names()))

    def test_the_manuals_example_runs(self):
        self.write("example.asm", MANUAL.read_text().split("```asm")[1].split("```")[0])
        self.call("as6809", "-Werror", "-o", "example.bin", "example.asm")
        screen = self.call("mo5emu", "--headless", "--type", "A", "--until-return", "--seconds", "5",
                           "--print-screen", "example.bin").out
        self.assertTrue(screen.startswith("Press a key"), screen)

    def test_the_manual_gives_every_name_with_its_value(self):
        page = MANUAL.read_text()
        documented = {name: int(number, 16 if dollar else 10)
                      for name, dollar, number in re.findall(r"`([\w.]+)`(?: \| | = )(\$?)([0-9A-F]+)\b", page)}
        self.assertEqual(documented, dict(mo5))
