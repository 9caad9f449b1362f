"""The firmware's prompt, typed at through mo5emu. The tapes are made here, not by k7tool."""
from tests.loader.probe import ENTRY_PROBE
from tests.support import VECTORS, ProgramTest, add_cases
from tests.tapes import block, greeter, header, program_file, tape_file

TAPES = VECTORS / "tapes"


def greeting_tape(name, text, address=0x4000, **options):
    return tape_file(name, program_file({address: greeter(text)}, address), **options)


class LoaderTest(ProgramTest):
    def screen(self, typed, tape=None, *options, seconds=30):
        """The screen's rows under the banner, and none of the empty ones."""
        if tape is not None:
            options += ("--tape", self.write("in.k7", tape))
        self.result = self.call("mo5emu", "--headless", "--seconds", seconds, "--print-screen",
                                "--type", typed, *options, status=None)
        rows = [row.rstrip() for row in self.result.out.splitlines() if row.strip()]
        return rows[rows.index("OK") + 1:] if "OK" in rows else rows

    def check_says(self, case):
        typed, tape, words = case
        rows = self.screen(typed + "\n", tape)
        self.assertIn(words, " ".join(rows[1:]))
        self.assertNotIn("HI", rows)
        self.assertEqual(rows[-1], "OK")


class Runs(LoaderTest):
    def check(self, typed):
        self.assertEqual(self.screen(typed + "\n", greeting_tape("GAME", "HI"))[-2:], ["HI", "OK"])


add_cases(Runs, {
    "empty name": 'LOADM"",,R',
    "device": 'LOADM"CASS:",,R',
    "name": 'LOADM"GAME",,R',
    "device, name and extension": 'LOADM"CASS:GAME.BIN",,R',
    "blanks and lower case": ' loadm "" , , r ',
    "then EXEC": "LOADM:EXEC",
    "open quote": 'LOADM"\n' + " " * 70 + "EXEC",
    "EXEC at an address": 'LOADM"":EXEC &H4000',
    "EXEC in decimal": 'LOADM"":EXEC16384',
    "offset": 'LOADM"",&H100:EXEC&H4100',
    "offset moves the entry": 'LOADM"",256,R',
    "negative offset": 'LOADM"",-&H1000:EXEC&H3000',
}, Runs.check)


class Says(LoaderTest):
    pass


GOOD = greeting_tape("GAME", "HI")
RECORDS = program_file({0x4000: greeter("HI")}, 0x4000)
add_cases(Says, {
    "one comma does not run": ('LOADM"",R', GOOD, "EXEC will run it"),
    "no name before the comma": ("LOADM,,R", GOOD, "Not understood"),
    "unknown command": ("PRINT 1", None, "Not understood"),
    "words after a command": ("CLS 1", None, "Not understood"),
    "long name": ('LOADM"ABCDEFGHI"', None, "at most 8"),
    "large number": ("EXEC 65536", None, "over 65535"),
    "large hexadecimal number": ("EXEC &H10000", None, "over 65535"),
    "nothing loaded": ("EXEC", None, "Nothing is loaded"),
    "RUN on machine code": ('RUN""', GOOD, 'LOADM"",,R'),
    "BASIC by LOADM": ('LOADM"",,R', (TAPES / "keywords.k7").read_bytes(), "--rom"),
    "BASIC by RUN": ('RUN""', (TAPES / "ascii.k7").read_bytes(), "--rom"),
    "data file": ('LOADM"",,R', tape_file("D", b"1\r", kind=1), "data file"),
    "bad checksum": ('LOADM"",,R', header("A") + block(1, RECORDS, checksum_error=1) + block(0xFF), "checksum"),
    "file ends early": ('LOADM"",,R', tape_file("A", RECORDS[:-8]), "cut short"),
    "next header comes early": ('LOADM"",,R', header("A") + block(1, RECORDS[:-8]) + GOOD, "cut short"),
    "empty record": ('LOADM"",,R', tape_file("A", bytes([0, 0, 0, 0x40, 0]) + RECORDS), "empty record"),
    "over the stack": ('LOADM"",,R', greeting_tape("A", "HI", 0x9E70), "CLEAR,&H9E6F"),
    "inside the stack": ('LOADM"",,R', greeting_tape("A", "HI", 0x9ED2), "CLEAR,&H9ED1"),
    "over the block buffer": ('LOADM"",,R', greeting_tape("A", "HI", 0x2300), "&H25A4"),
    "CLEAR too low": ("CLEAR,&H2700", None, "no place"),
    "CLEAR too high": ("CLEAR,&HA000", None, "no place"),
    "SAVEM with no name": ('SAVEM"",1,2,3', None, "needs a name"),
    "SAVEM backwards": ('SAVEM"A",2,1,3', None, "in order"),
    "HELP": ("HELP", None, "SAVEM"),
}, LoaderTest.check_says)


class Tapes(LoaderTest):
    def test_banner(self):
        self.screen("", seconds=1)
        self.assertIn("mo5kit", self.result.out)
        self.assertIn('LOADM"",,R', self.result.out)

    def test_skips_to_the_exact_name(self):
        tape = (TAPES / "ascii.k7").read_bytes() + greeting_tape("game", "NO") + \
            greeting_tape("GAME", "NO", extension="OBJ") + greeting_tape("GAME", "HI")
        self.assertEqual(self.screen('LOADM"GAME",,R\n', tape, seconds=60)[1:], [
            "Searching", "Skip: ASCII    BAS", "Skip: game     BIN", "Skip: GAME     OBJ",
            "Found: GAME     BIN", "HI", "OK"])

    def test_control_codes_in_a_name_are_not_obeyed(self):
        self.assertIn("Found: A?B?     BIN", self.screen("LOADM\n", greeting_tape("A\fB\x1B", "HI")))

    def test_blocks_of_any_size_and_type(self):
        pieces = [block(1, RECORDS[:1]), block(1), block(2, RECORDS[1:7]), block(1, RECORDS[7:]), block(0xFF)]
        self.assertIn("HI", self.screen('LOADM"",,R\n', header("A") + b"".join(pieces)))

    def test_a_spare_byte_stands_for_the_end_block(self):
        self.assertIn("HI", self.screen('LOADM"",,R\n', header("A") + block(1, RECORDS + b"\0")))

    def test_motor_stops_between_blocks(self):
        self.assertIn("HI", self.screen('LOADM"",,R\n', greeting_tape("A", "HI", pauses=0xFF, size=10)))

    def test_everything_that_basic_leaves_free_can_be_loaded(self):
        low = greeter("HI") + bytes(n * 7 % 251 for n in range(0x9E7C - 0x25A4))
        low, high = low[:0x9E7C - 0x25A4], bytes(n % 253 for n in range(0xA000 - 0x9ED3))
        tape = tape_file("ALL", program_file({0x25A4: low, 0x9ED3: high}, 0x25A4))
        rows = self.screen('LOADM"",,R\n', tape, "--dump", "0x25A4:31324:ram", seconds=300)
        self.assertEqual(rows[-2:], ["HI", "OK"])
        self.assertEqual(self.read("ram")[:len(low)], low)
        self.assertEqual(self.read("ram")[-len(high):], high)

    def test_clear_makes_room(self):
        self.assertIn("HI", self.screen('CLEAR,&H9E6F:LOADM"",,R\n', greeting_tape("A", "HI", 0x9E70)))

    def test_savem_writes_what_the_original_wrote(self):
        self.screen('LOADM:SAVEM"PATTERN",&H6000,&H6257,&H6000\n', (TAPES / "pattern.k7").read_bytes(),
                    "--record", "out.k7")
        self.assertEqual(self.read("out.k7"), (TAPES / "pattern.k7").read_bytes())


class Editing(LoaderTest):
    def check(self, case):
        typed, shown = case
        rows = self.screen(typed + "\n")
        self.assertEqual(rows[0], shown)
        self.assertIn("Nothing is loaded", rows[1])


add_cases(Editing, {
    "overwrite": ("EXAC\b\bE", "EXEC"),
    "delete": ("EXXEC\b\b\b\x1D", "EXEC"),
    "insert": ("EEC\b\b\x1CX", "EXEC"),
    "left stops at the start": ("X\b\b\bEXEC", "EXEC"),
}, Editing.check)


class EntryState(LoaderTest):
    def enter(self, typed):
        self.screen(typed + "\n", tape_file("P", program_file({0x4000: ENTRY_PROBE}, 0x4000)),
                    "--dump", "0x5000:512:state")
        return self.read("state")

    def test_is_basics(self):
        for typed in ['LOADM"",,R', "LOADM:EXEC"]:
            state = self.enter(typed)
            page = state[0x100:]
            self.assertEqual(state[0] & 0x50, 0)
            self.assertEqual(state[1:4].hex(), "219ecd")
            self.assertEqual(state[4] & 0x1F, 6 << 1 | 1)
            self.assertEqual((state[5] & 0x3F, state[6] & 0x3F), (0x3E, 0x3F))
            self.assertEqual((page[0x19], page[0x1C], page[0x2B]), (0x04, 1, 0x46))
            self.assertEqual((page[0x29], page[0x36], page[0x37]), (0, 0, 5))
            self.assertEqual(page[0x39:0x40].hex(), "00050018000002")
            self.assertEqual(page[0x70:0x72].hex(), "9fff")

    def test_clear_moves_the_stack(self):
        self.assertEqual(self.enter('CLEAR,&H7FFF:LOADM"",,R')[2:4].hex(), "7ecd")
        self.assertEqual(self.enter('CLEAR0,&H25FF:LOADM"",,R')[2:4].hex(), "25f9")

    def test_prompt_survives_a_program_that_takes_its_variables(self):
        # LDX #$2100; clear up to $25A4; TFR A,DP; ORCC #$50; RTS
        vandal = bytes.fromhex("8E2100 86FF A780 8C25A4 26F9 1F8B 1A50 39")
        rows = self.screen('LOADM"",,R\n' + " " * 70 + "HELP\n",
                           tape_file("V", program_file({0x4000: vandal}, 0x4000)))
        self.assertIn("SAVEM", " ".join(rows))
