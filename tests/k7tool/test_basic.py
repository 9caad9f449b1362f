"""The tokeniser and the lister."""
import random
import unicodedata

from tests.k7tool.tapes import BASIC, TAPES, TapeTest, noise, tape_file, vector
from tests.support import add_cases


def tokenised(*lines):
    """The file for (number, bytes) pairs."""
    body = b""
    for number, text in lines:
        body += (0x25A4 + len(body) + len(text) + 5).to_bytes(2, "big") + number.to_bytes(2, "big") + text + b"\0"
    return b"\xff" + (len(body) + 2).to_bytes(2, "big") + body + b"\0\0"


def basic_tape(contents):
    return tape_file(contents, name=b"P", extension=b"BAS", kind=BASIC)


class BasicTest(TapeTest):
    def tape_of(self, source):
        self.write("p.bas", source)
        self.messages = self.k7tool("create", "-o", "p.k7", "p.bas").err
        return self.read("p.k7")


class Tokeniser(BasicTest):
    SOURCE = '10 PRINT "été"\n20 END\n'
    WANTED = basic_tape(tokenised((10, b'\xab "\x16Bet\x16Be"'), (20, b"\x80")))

    def same_program(self, source):
        self.assertEqual(self.tape_of(source), self.WANTED)
        self.assertEqual(self.messages, "")

    def test_later_line_wins(self):
        self.assertEqual(self.tape_of("20 STOP\n15 CLS\n" + self.SOURCE + "15\n"), self.WANTED)
        self.assertIn("p.bas:4: line 20 replaces the line of that number at p.bas:1", self.messages)
        self.assertIn("p.bas:5: line 15 is empty", self.messages)

    def test_errors_name_the_line(self):
        for line, saying in [("PRINT", "must start with its number"), ("64000 END", "over 63999"),
                             ("9" * 30 + " END", "over 63999"), ('2 ?"€"', "no character '€'"),
                             ("2 ?“A”", 'write a plain "'), (b"2 ?\xa4", "save the file as UTF-8")]:
            self.write("p.bas", b"1 END\n" + (line if isinstance(line, bytes) else line.encode()))
            self.refuse("k7tool", "create", "-o", "p.k7", "p.bas", saying=["p.bas:2: ", saying])

    def test_too_large(self):
        self.write("p.bas", "".join(f"{number} REM {'x' * 200}\n" for number in range(400)))
        self.refuse("k7tool", "create", "-o", "p.k7", "p.bas", saying="too large")


add_cases(Tokeniser, {
    "plain": Tokeniser.SOURCE,
    "crlf": Tokeniser.SOURCE.replace("\n", "\r\n"),
    "cr": Tokeniser.SOURCE.replace("\n", "\r"),
    "no last line end": Tokeniser.SOURCE.strip(),
    "blanks and tabs": ' \n  10\tPRINT\t"été"  \n\n20 END\t\n',
    "out of order": '20 END\n10 print "été"\n',
    "combining accents": unicodedata.normalize("NFD", Tokeniser.SOURCE),
    **{encoding: Tokeniser.SOURCE.encode(encoding) for encoding in ["utf-8-sig", "utf-16", "latin-1", "cp437"]},
}, Tokeniser.same_program)


class Lister(BasicTest):
    def test_reference_programs(self):
        listing = vector("keywords.txt").replace(b'print a$;"lower":?b', b'PRINT A$;"lower":PRINTB')
        self.assertEqual(self.extracted(TAPES / "keywords.k7"), {"KEYWORDS.BAS": listing})
        self.assertEqual(self.extracted(TAPES / "ascii.k7"), {"ASCII.BAS": vector("ascii.txt")})
        self.assertEqual(self.extracted(TAPES / "keywords.k7", "--raw"), {"KEYWORDS.BAS": vector("keywords.bas")})

    def test_any_byte_in_a_string_survives(self):
        tape = basic_tape(tokenised((1, b'\xab"' + bytes(range(1, 256)).replace(b'"', b"") + b'"')))
        listing = self.extracted(self.write("odd.k7", tape))["P.BAS"]
        self.assertTrue(all(character >= " " for character in listing.decode()[:-1]))
        self.assertEqual(self.tape_of(listing), tape)

    def test_random_programs_survive_listing(self):
        words = vector("keywords.txt").decode().split() + ['"é', '"', ":", "ELSE", "'", " ", "ç"]
        chance = random.Random(6)
        for _ in range(5):
            source = "".join(f"{number} A {' '.join(chance.choices(words, k=4))}\n" for number in range(400))
            tape = self.tape_of(source)
            self.assertEqual(self.tape_of(self.extracted("p.k7")["P.BAS"]), tape)

    def test_code_after_the_last_line_is_kept(self):
        program = bytearray(tokenised((1, b"\x80")) + b"\x12\x39")
        program[2] += 2
        self.assertEqual(self.extracted(self.write("p.k7", basic_tape(bytes(program)))),
                         {"P.BAS": b"1 END\n", "P.tokens.BAS": program})


class Protected(BasicTest):
    def setUp(self):
        super().setUp()
        rom = noise(0x4000)
        self.write("mo5.rom", rom)
        plain = vector("keywords.bas")
        self.cipher = b"\xfe" + plain[1:3] + bytes(
            (((byte - (i := 11 - at % 11)) ^ rom[0x1C37 + i] ^ rom[0x1C1E + (j := 13 - at % 13)]) + j) % 256
            for at, byte in enumerate(plain[3:]))
        self.write("p.k7", basic_tape(self.cipher))

    def test_with_the_rom(self):
        wanted = {"P.BAS": self.extracted(TAPES / "keywords.k7")["KEYWORDS.BAS"]}
        self.assertEqual(self.extracted("p.k7", "--rom", "mo5.rom"), wanted)
        self.assertEqual(self.extracted("p.k7", env={"MO5_ROM": "mo5.rom"}), wanted)

    def test_without_it(self):
        self.assertIn("protected BASIC", self.k7tool("list", "p.k7").out)
        self.assertEqual(self.extracted("p.k7"), {"P.protected.BAS": self.cipher})

    def test_with_another_rom(self):
        self.write("other.rom", noise(0x4000, seed=2))
        self.assertEqual(self.extracted("p.k7", "--rom=other.rom", status=1), {"P.protected.BAS": self.cipher})
