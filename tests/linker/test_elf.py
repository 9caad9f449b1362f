"""Our ELF files as binutils sees them, those of earlier releases, and damaged ones."""
import random
import re
import struct
from pathlib import Path

from tests.linker.linking import LinkTest

# Made from the sources beside them, and never to be made again: later releases must read them.
SAMPLES = Path(__file__).parent / "samples"


class Binutils(LinkTest):
    def setUp(self):
        super().setUp()
        self.need("readelf", "nm", "addr2line")
        for name in ("main", "part"):
            self.assemble(name, (SAMPLES / f"{name}.asm").read_text(), "-g")
        self.call("ld6809", "-o", "game.elf", "main.o", "part.o")

    def quietly(self, *command):
        result = self.call(*command)
        self.assertEqual(result.err, "")
        self.assertNotRegex(result.out, "(?i)warning|error|corrupt")
        return result.out

    def test_nothing_warns(self):
        for name in ("main.o", "part.o", "game.elf"):
            self.assertRegex(self.quietly("readelf", "-a", name), r"(?s)ELF32.*big endian.*0x1a99")
            self.assertIn(".asm", self.quietly("readelf", "--debug-dump=decodedline", name))
            self.assertIn(str(self.dir.resolve()), self.quietly("readelf", "--debug-dump", name))
            self.assertIn("table", self.quietly("nm", name))

    def test_symbols(self):
        self.assertRegex(self.quietly("nm", "main.o"), r"00000000 T start\n +U table\n")
        symbols = self.quietly("nm", "game.elf").splitlines()
        for symbol in ("00002800 T start", "00000005 A small", "0000282d b lives"):
            self.assertIn(symbol, symbols)

    def test_lines_lead_to_sources_in_several_folders(self):
        self.write("sub folder/été.asm", " section code\n\n nop\n")
        self.call("as6809", "-c", "-g", "-o", "../été.o", "été.asm", cwd=self.dir / "sub folder")
        self.assemble("first", " section code |  rts", "-g")
        self.call("ld6809", "-o", "two.elf", "first.o", "été.o")
        self.assertEqual(self.quietly("addr2line", "-e", "two.elf", "2800", "2801").splitlines(),
                         [f"{self.dir.resolve()}/first.asm:2", f"{self.dir.resolve()}/sub folder/été.asm:3"])

    def test_stripping(self):
        self.call("ld6809", "-S", "-o", "no-lines.elf", "main.o", "part.o")
        self.assertNotIn(".debug", self.quietly("readelf", "-S", "no-lines.elf"))
        self.assertIn("start", self.quietly("nm", "no-lines.elf"))
        self.call("ld6809", "--strip-all", "-o", "bare.elf", "main.o", "part.o")
        self.assertNotIn("start", self.quietly("readelf", "-a", "bare.elf"))

    def test_the_relocations_are_those_of_the_manual(self):
        self.assemble("high", " import table |  section code |  lda #table/256")
        rows = re.findall(r"^00000001 +\w+ unrecognized: (\w+)", self.quietly("readelf", "-r", "high.o"), re.MULTILINE)
        self.assertEqual([int(row, 16) for row in rows], [33, 32, 41, 3])


class Versions(LinkTest):
    def test_objects_of_version_1(self):
        code = ("8628 1F8B 0A2D 8E2829 8628 BD2828 170017 308C14 A68805 A605 "
                "2829 0029 2928 00002829 39 00000000 39 01020304")
        self.assertEqual(self.link(SAMPLES / "main-v1.o", SAMPLES / "part-v1.o"),
                         ([(0x2800, bytes.fromhex(code))], 0x2800))

    def test_a_later_version_is_refused(self):
        newer = bytearray((SAMPLES / "main-v1.o").read_bytes())
        struct.pack_into(">I", newer, 36, 2)
        self.write("newer.o", newer)
        self.refuse("ld6809", "newer.o", saying="newer.o: its format is version 2")


class Damage(LinkTest):
    def setUp(self):
        super().setUp()
        self.whole = (SAMPLES / "main-v1.o").read_bytes()

    def test_what_is_not_an_object_is_told_for_what_it_is(self):
        other_machine = self.whole[:18] + b"\0\4" + self.whole[20:]
        for contents, saying in [(b"", "the file is empty"), (b" nop\n", "this is not an object"),
                                 (b"LWOBJ16\0code\0", "this object is in lwasm's own format"),
                                 ((SAMPLES / "program-v1.elf").read_bytes(), "this is a finished program"),
                                 (other_machine, "this ELF file is for another processor")]:
            self.write("bad.o", contents)
            self.refuse("ld6809", "bad.o", saying=f"bad.o: {saying}")

    def test_a_cut_object_is_refused(self):
        for size in [*range(4, len(self.whole), 61), len(self.whole) - 1]:
            self.write("cut.o", self.whole[:size])
            self.refuse("ld6809", "cut.o", SAMPLES / "part-v1.o", saying=["cut.o: ", "cut short"])

    def test_bad_relocations_are_refused(self):
        table, count = struct.unpack_from(">I12xH", self.whole, 32)
        headers = [struct.unpack_from(">10I", self.whole, table + 40 * i) for i in range(count)]
        first = next(header[4] for header in headers if header[1] == 4)
        for what, at, byte in [("offset", 1, 1), ("symbol", 5, 1), ("type", 7, 15), ("lone operator", 7, 38)]:
            with self.subTest(what):
                self.write("bad.o", self.whole[:first + at] + bytes([byte]) + self.whole[first + at + 1:])
                self.refuse("ld6809", "bad.o", SAMPLES / "part-v1.o", saying="bad.o: the ELF file is damaged: entry 0")

    def test_changed_bytes_never_crash(self):
        generator = random.Random(6809)
        for _ in range(60):
            changed = bytearray(self.whole)
            changed[generator.randrange(len(changed))] ^= 1 << generator.randrange(8)
            self.write("changed.o", changed)
            result = self.call("ld6809", "-o", "-", "changed.o", SAMPLES / "part-v1.o", status=None)
            self.assertEqual((result.returncode, bool(result.stdout)), (1, False) if "error:" in result.err else (0, True))
