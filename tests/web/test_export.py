"""What --export-html writes, seen as a file."""
import base64
import random
import re
import zlib

from tests.support import VECTORS, ProgramTest, built_with

PATTERN = VECTORS / "tapes" / "pattern.k7"


def embedded(html, name):
    return zlib.decompress(base64.b64decode(re.search(rf'<script id="{name}"[^>]*>([^<]*)<', html).group(1)))


class Export(ProgramTest):
    def export(self, *words):
        self.need_feature("WASM")
        self.call("mo5emu", "--export-html", "page.html", *words)
        return self.read("page.html").decode()

    def test_the_page_is_under_300_kb_plus_the_program(self):
        self.write("big.raw", random.Random(1).randbytes(30000))
        self.call("k7tool", "create", "-o", "big.k7", "--load=0x2800", "--entry=0x2800", "big.raw")
        html = self.export("big.k7")
        self.assertLess(len(html.encode()), 300000 + len(self.read("big.k7")))
        self.assertEqual(embedded(html, "media"), self.read("big.k7"))

    def test_the_users_rom_stays_out(self):
        self.call("mo5emu", "--export-rom", "free")
        free = self.read("free/basic5.rom") + self.read("free/mo5.rom")
        self.write("mine.rom", free[:0x2F00] + b"MINE" + free[0x2F04:])
        self.assertEqual(embedded(self.export("--rom", "mine.rom", PATTERN), "rom"), free)
        self.call("mo5emu", "--headless", "--rom", "mine.rom", "--seconds=1", "--save-state=mine.state")
        self.refuse("mo5emu", "--export-html", "state.html", "mine.state", saying="ROM")

    def test_the_same_input_gives_the_same_page(self):
        self.assertEqual(self.export(PATTERN), self.export(PATTERN))

    def test_a_bad_file_leaves_no_page(self):
        self.need_feature("WASM")
        self.write("notes.k7", "not a tape\n")
        self.refuse("mo5emu", "--export-html", "page.html", "notes.k7", saying="notes.k7")
        self.refuse("mo5emu", "--export-html", "page.html", "absent.k7", saying="absent.k7")

    def test_the_page_does_not_replace_its_tape(self):
        self.need_feature("WASM")
        self.write("game.k7", PATTERN.read_bytes())
        self.refuse("mo5emu", "--export-html", "game.k7", "game.k7", saying="game.k7")
        self.assertEqual(self.read("game.k7"), PATTERN.read_bytes())

    def test_a_build_makes_pages_or_names_the_packages(self):
        if built_with("WASM"):
            self.assertTrue(embedded(self.export(), "core").startswith(b"\0asm"))
        else:
            self.refuse("mo5emu", "--export-html", "page.html", saying=["clang", "wasi-libc"])
