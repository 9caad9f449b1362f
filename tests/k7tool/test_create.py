"""k7tool create: what goes on the tape, and what the user is told."""
import os
import pty
import subprocess

from tests.k7tool.tapes import BASIC, DATA, TAPES, TapeTest, binary, noise, tape_file, vector
from tests.support import add_cases, environment

CODE = bytes.fromhex("8e600039")


class ReferenceTapes(TapeTest):
    def same_as_rom(self, case):
        name, *words = case
        result = self.k7tool("create", "-o", "out.k7", *words)
        self.assertEqual(self.read("out.k7"), vector(f"{name}.k7"))
        self.assertEqual(result.out + result.err, "")


add_cases(ReferenceTapes, {
    "pattern": ("pattern", "--name", "PATTERN", TAPES / "pattern.bin"),
    "keywords": ("keywords", TAPES / "keywords.txt"),
    "keywords already tokenised": ("keywords", TAPES / "keywords.bas"),
    "ascii": ("ascii", "--ascii", TAPES / "ascii.txt"),
    "ascii from the MO5's own text": ("ascii", "--ascii", TAPES / "ascii.asc"),
}, ReferenceTapes.same_as_rom)


class Programs(TapeTest):
    def created(self, *words, **options):
        self.k7tool("create", "-o", "out.k7", *words, **options)
        return self.read("out.k7")

    def test_every_program_format(self):
        self.write("game.asm", " org $6000\n nop\nstart ldx #$6000\n rts\n org $7000\n fcb 7\n end start\n")
        wanted = tape_file(binary((0x6000, b"\x12" + CODE), (0x7000, b"\7"), entry=0x6001))
        for form in ["decb", "elf", "srec", "ihex"]:
            self.call("as6809", "-f", form, "-o", "game.out", "game.asm")
            self.assertEqual(self.created("game.out"), wanted, form)

    def test_entry_by_symbol(self):
        self.write("game.asm", " org $6000\nfirst nop\nsecond rts\n end first\n")
        self.call("as6809", "-f", "elf", "-o", "game.elf", "game.asm")
        self.assertEqual(self.created("--entry=second", "game.elf"),
                         tape_file(binary((0x6000, b"\x12\x39"), entry=0x6001)))
        self.refuse("k7tool", "create", "-o", "x.k7", "--entry=third", "game.elf", saying="'third'")

    def test_raw_bytes_with_options_on_either_side(self):
        self.write("game.raw", CODE)
        self.assertEqual(self.created("--load", "$6000", "game.raw"), tape_file(binary((0x6000, CODE))))
        self.assertEqual(self.created("game.raw", "--load=&H6000", "--entry", "24579"),
                         tape_file(binary((0x6000, CODE), entry=0x6003)))

    def test_sizes_around_a_block(self):
        for size in [243, 244, 245, 498]:
            self.write("game.raw", noise(size))
            self.assertEqual(self.created("--load=0x4000", "game.raw"), tape_file(binary((0x4000, noise(size)))))

    def test_empty_record_is_dropped(self):
        self.write("game.bin", binary((0x6000, CODE), (0x7000, b"")))
        self.assertEqual(self.created("game.bin"), tape_file(binary((0x6000, CODE))))

    def test_several_files_and_their_names(self):
        program = binary((0x6000, CODE))
        for name in ["Été à la plage.bin", "a/long-name-one.bin", "long-name-two.bin", "b.bin"]:
            self.write(name, program)
        self.write("scores.dat", b"1,2\r")
        self.write("table", b"\0\1")
        self.assertEqual(
            self.created("Été à la plage.bin", "a/long-name-one.bin", "long-name-two.bin", "--name=Two.x",
                         "b.bin", "scores.dat", "--data", "table", "-", stdin="1 END\n"),
            tape_file(program, name=b"ETEALAPL") + tape_file(program, name=b"LONG-NAM")
            + tape_file(program, name=b"LONG-NA2") + tape_file(program, name=b"Two", extension=b"x")
            + tape_file(b"1,2\r", name=b"SCORES", extension=b"DAT", kind=DATA, text=True)
            + tape_file(b"\0\1", name=b"TABLE", extension=b"DAT", kind=DATA, text=True)
            + tape_file(bytes.fromhex("ff0008 25aa 0001 8000 0000"), name=b"PROGRAM", extension=b"BAS", kind=BASIC))

    def test_data_as_text(self):
        self.write("words.dat", "été\r\nfin")
        self.assertEqual(self.created("--ascii", "words.dat"),
                         tape_file(b"\x16Bet\x16Be\rfin\r", name=b"WORDS", extension=b"DAT", kind=DATA, text=True))

    def test_standard_output(self):
        result = self.k7tool("create", "-o", "-", TAPES / "pattern.bin")
        self.assertEqual(result.stdout, vector("pattern.k7"))


class Advice(TapeTest):
    def advice(self, *segments):
        self.write("game.bin", binary(*((address, bytes(size)) for address, size in segments)))
        return self.k7tool("create", "-v", "-o", "game.k7", "game.bin")

    def test_safe_memory_draws_no_warning(self):
        result = self.advice((0x25A4, 0x9E00 - 0x25A4), (0, 8000))
        self.assertEqual(result.err, "")
        self.assertNotIn("CLEAR", result.out)

    def test_monitor_memory(self):
        self.assertIn("$25A3-$25A3 lands on the monitor's and BASIC's variables", self.advice((0x25A3, 9)).err)

    def test_beyond_ram(self):
        self.assertIn("$B000-$B001 is beyond", self.advice((0xB000, 2)).err)

    def test_clear(self):
        for segments, command in [([(0x9000, 0xE01)], "CLEAR,&H8FFF"),
                                  ([(0x9F00, 16), (0x4000, 16)], "CLEAR,&H3FFF"),
                                  ([(0x2600, 0x7A00)], "CLEAR0,&H25FF"),
                                  ([(0x25A4, 16), (0x9C00, 0x400)], "CLEAR,&H9BFF")]:
            result = self.advice(*segments)
            self.assertIn(f"type {command} before LOADM", result.err)
            self.assertIn(f'    {command}\n    LOADM"",,R\n', result.out)

    def test_no_room_for_the_stack(self):
        self.assertIn("no CLEAR finds", self.advice((0x25A4, 0x7A00)).err)

    def test_no_entry(self):
        self.write("game.bin", binary((0x6000, CODE), entry=0))
        result = self.k7tool("create", "-v", "-o", "game.k7", "game.bin")
        self.assertIn("no entry address", result.err)
        self.assertNotIn(",,R", result.out)

    def test_terminal_gets_length_and_keys(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run(["k7tool", "create", "-o", "out.wav", TAPES / "keywords.txt"], stdout=theirs,
                       cwd=self.dir, env=environment(), check=True)
        shown = b""
        while b'RUN""' not in shown:
            shown += os.read(ours, 1000)
        # 1265 bytes at 1200 baud, and 4.3 s of gaps.
        self.assertIn(b"out.wav: 0:12.7", shown)


class Refusals(TapeTest):
    def refused(self, case):
        words, saying, status = case
        self.write("game.bin", binary((0x6000, CODE)))
        self.write("cut.bin", binary((0x6000, CODE))[:7])
        self.write("game.raw", CODE)
        self.write("empty", b"")
        self.write("big.dat", bytes(4 << 20))
        self.refuse("k7tool", *words.split(), saying=saying, status=status)


add_cases(Refusals, {case[0] or "nothing": case for case in [
    ("", "give a command", 2),
    ("craete", "did you mean 'create'", 2),
    ("create game.bin", "needs -o", 2),
    ("create -o a.k7", "needs a file", 2),
    ("create -o a.txt game.bin", "must end in .k7", 2),
    ("create -o a.mp3 game.bin", "lossy", 2),
    ("create -o a.k7 --json game.bin", "--json is not an option of create", 2),
    ("create -o a.k7 --name NINECHARS game.bin", "1 to 8", 2),
    ("create -o a.k7 --name É game.bin", "ASCII", 2),
    ("create -o a.k7 --name A game.bin --name B", "before the file", 2),
    ("create -o a.k7 --load 65536 game.raw", "takes an address", 2),
    ("create -o a.k7 --turbo game.bin", "write .wav, .flac or .lep", 2),
    ("create -o a.wav --turbo --rate 8000 game.bin", "too uneven", 2),
    ("create -o a.wav --baud 1601 game.bin", "920 to 1600", 2),
    ("create -o a.wav --baud 1600 --rate 11025 game.bin", "too uneven", 2),
    ("create -o a.wav --level 101% game.bin", "--level", 2),
    ("create -o a.wav --file-gap 1.5 game.bin", "1.5s", 2),
    ("create -o a.k7 missing.bin", "missing.bin: cannot open", 1),
    ("create -o a.k7 game.bin cut.bin", "cut short", 1),
    ("create -o a.k7 game.raw", "--load", 1),
    ("create -o a.k7 empty", "is empty", 1),
    ("create -o a.k7 --load 0xFFFE game.raw", "game.raw", 1),
    ("create -o a.k7 big.dat", "the limit is", 1),
    ("create -o nowhere/a.k7 game.bin", "cannot write", 1),
    ("create -f k7 -o game.bin game.bin", "is also an input", 1),
]}, Refusals.refused)
