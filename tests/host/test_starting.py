"""FILE starts by itself, whatever kind it is."""
import struct

from tests.host.helpers import PRINT, TAPES, EmulatorTest
from tests.support import add_cases
from tests.tapes import binary, tape_file

# Keeps what a program finds on entry: S, DP, CC, the PIA, and the monitor's variables.
ENTRY_STATE = """
        sts     $5000
        tfr     cc,a
        anda    #$50
        tfr     dp,b
        std     $5002
        ldd     ,s
        std     $5004
        ldd     SYS_CRA
        andb    #$3F
        std     $5006
        lda     SYS_PORTA
        anda    #$1F
        ldb     KEY
        std     $5008
        lda     COLOUR
        ldb     COLN
        std     $500A
        ldd     $223F
        std     $500C
        CALL    KTST
        stb     $500E
        rts
"""


class Tapes(EmulatorTest):
    def test_the_original_roms_k7_and_wav_run(self):
        for name in "pattern.k7", "pattern.wav":
            result = self.run_headless("--until-text", "PATTERN OK", TAPES / name)
            self.assertEqual((result.out, result.err), ("", ""))

    def test_our_own_formats_run_on_both_decks(self):
        for name in "p.wav", "p.flac", "p.lep":
            self.call("k7tool", "convert", TAPES / "pattern.k7", name)
            for deck in "motor", "free-running":
                self.assertIn("PATTERN OK", self.screen("--deck", deck, "--until-return", name))

    def test_a_free_running_deck_does_not_wait_for_the_motor(self):
        self.write("two.k7", tape_file("ONE", binary((0x4000, b"\x39")))
                   + (TAPES / "pattern.k7").read_bytes())
        late = ("--tape", "two.k7", "--type", "LOADM\\n" + "CLS\\n" * 30 + 'LOADM"",,R\\n',
                "--until-text", "PATTERN OK")
        self.run_headless(*late)
        self.assertIn("tape has ended", self.run_headless("--deck=free-running", *late, status=1).err)

    def test_content_counts_and_not_the_name(self):
        self.write("Été 84.DAT", (TAPES / "pattern.k7").read_bytes())
        self.run_headless("--until-text", "PATTERN OK", "Été 84.DAT")

    def test_standard_input(self):
        for name in "pattern.k7", "pattern.wav", "pattern.bin":
            self.run_headless("--until-text", "PATTERN OK", "-", stdin=(TAPES / name).read_bytes())

    def test_the_tape_option_types_nothing(self):
        screen = self.screen("--tape", TAPES / "pattern.k7", "--seconds", 3)
        self.assertNotIn("Searching", screen)
        self.assertIn("PATTERN OK", self.screen("--tape", TAPES / "pattern.k7", "--type", 'LOADM"",,R\\n',
                                                "--until-return"))

    def test_a_basic_tape_gets_run_and_is_told_to_need_a_rom(self):
        for name in "keywords.k7", "ascii.k7":
            result = self.run_headless("--print-screen", TAPES / name, status=1)
            self.assertIn('RUN""', result.out)
            self.assertIn("--rom", result.out)
            self.assertRegex(result.err, rf"{name}: holds a BASIC program.*--rom")

    def test_a_tape_over_the_stack_gets_its_clear_on_the_free_loader_only(self):
        self.assemble("high.elf", " rts\n fill 7,$FFF", origin=0x9000)
        self.call("k7tool", "create", "-o", "high.k7", "high.elf")
        self.call("k7tool", "create", "--turbo", "-o", "fast.wav", "high.elf")
        for name in "high.k7", "fast.wav":
            self.assertEqual(self.memory("0x9001:0xFFF", "--until-return", name), b"\7" * 0xFFF)
        self.write("other.rom", self.free_rom()[1].replace(b"mo5kit", b"OTHERS"))
        self.assertNotIn("CLEAR,&H8FFF", self.screen("--rom=other.rom", "--seconds=3", "high.k7"))

    def test_symbols_come_from_the_elf_beside_a_tape(self):
        self.assemble("game.elf", " lda #7\n sta count\nhere inc count\n rts\ncount rmb 1")
        self.call("k7tool", "create", "-o", "game.k7", "game.elf")
        self.assertEqual(self.memory("count:1", "--until", "here", "game.k7"), b"\7")

    def test_a_trap_opcode_is_named_once(self):
        self.write("patched.k7", tape_file("P", binary((0x4000, bytes.fromhex("11F14000 11F14000 39")))))
        errors = self.run_headless("--until-return", "patched.k7").err
        self.assertRegex(errors, r"\$11F1 at \$4000.*patched.k7 seems to be patched for another emulator")
        self.assertEqual(errors.count("\n"), 1)


class Programs(EmulatorTest):
    def test_a_program_is_entered_as_from_a_tape(self):
        self.assemble("state.bin", ENTRY_STATE)
        self.write("state.k7", tape_file("STATE", self.read("state.bin")))
        direct = self.memory("0x5000:15", "--until-return", "state.bin")
        self.assertEqual(direct, self.memory("0x5000:15", "--until-return", "state.k7"))
        self.assertEqual(direct[:4] + direct[6:], bytes.fromhex("9ECD 00 21  3E3F 0D 05 46 01 4000 3A"))

    def test_typing_does_not_damage_a_program_in_screen_memory(self):
        picture = bytes(range(250)) * 32
        self.write("p.bin", binary((0, picture), (0x4000, b"\x39"), entry=0x4000))
        self.assertEqual(self.memory("pixel-plane:8000", "--until", "0x4000", "p.bin"), picture)

    def test_records_can_choose_a_plane(self):
        self.write("p.bin", binary((0xA7C0, b"\0"), (0, b"CC"), (0xA7C0, b"\1"), (0, b"PP"),
                                   (0x4000, b"\x39"), entry=0x4000))
        self.assertEqual(self.memory("colour-plane:2", "--dump=pixel-plane:2:-", "--until-return", "p.bin"),
                         b"CCPP")

    def test_a_program_over_the_stack_gets_its_clear(self):
        self.write("high.bin", binary((0x9000, b"\x39" * 0x1000)))
        result = self.run_headless("--until-return", "--dump=0x9000:0x1000:-", "high.bin")
        self.assertEqual(result.stdout, b"\x39" * 0x1000)
        self.assertIn("CLEAR,&H8FFF", result.err)

    def test_a_program_that_fills_memory_gets_a_clear_with_no_strings(self):
        self.write("full.bin", binary((0x2600, b"\x39" * 0x7A00)))
        self.assertIn("CLEAR0,&H25FF", self.screen("--until-return", "full.bin"))

    def test_bytes_with_no_ram_are_warned_of(self):
        self.write("p.bin", binary((0x4000, b"\x39"), (0xC000, b"abc")))
        self.assertIn("no RAM for 3 of its bytes, the first at $C000",
                      self.run_headless("--until-return", "p.bin").err)

    def test_a_program_with_no_entry_starts_at_its_first_byte(self):
        self.write("p.bin", binary((0x6000, b"\x39"), entry=0))
        self.assertIn("first byte, $6000", self.run_headless("--until-return", "p.bin").err)

    def test_a_rom_with_no_prompt_still_runs_a_program(self):
        self.write("idle.rom", (b"\x20\xFE").ljust(0x3FFE, b"\xFF") + b"\xC0\x00")
        self.write("p.bin", binary((0x4000, bytes.fromhex("8642 B75000 20FE"))))
        self.assertEqual(self.memory("0x5000:1", "--rom=idle.rom", "--until=0x4005", "p.bin"), b"B")


def check_format(test, name):
    test.printing(name, ' fcc "HELLO"')
    test.assertEqual(test.screen("--until-return", name)[0], "HELLO")


add_cases(Programs, {f"format_{name}": name for name in ("p.bin", "p.elf", "p.s19", "p.hex")}, check_format)


class Cartridges(EmulatorTest):
    def cartridge(self, name):
        code = f" lds #$9000\n ldx #text\n bsr print\nstay bra stay\n{PRINT}\n" \
               'text fcb 27,$47,12\n fcn "PLUGGED"\n org $EFFE\n fdb start'
        return self.assemble(name, code, origin=0xB000)

    def test_any_usual_name(self):
        image = self.read(self.cartridge("game.m5"))
        for name in "game.m5", "GAME.ROM", "game.bin", "game":
            self.write(name, image)
            self.assertEqual(self.run_headless("--until-text", "PLUGGED", name).err, "")

    def test_a_linked_cartridge_keeps_its_symbols(self):
        self.assertEqual(self.screen("--until", "stay", self.cartridge("game.elf"))[0], "PLUGGED")

    def test_banks_and_an_image_that_starts_like_a_program(self):
        def bank(number):  # reads $BFFE, which brings in bank 2, and keeps the number of the bank
            code = b"\0\0\1\x40\0" + bytes.fromhex("B6BFFE 86") + bytes([number]) + bytes.fromhex("B75000 20FE")
            return code.ljust(0x3FFE, b"\0") + struct.pack(">H", 0xB005)
        self.write("big.bin", bank(0) + bank(1) + bank(2))
        self.assertEqual(self.memory("0x5000:1", "--seconds=0.1", "big.bin"), b"\2")

    def test_the_option_takes_any_image_and_leaves_the_deck_free(self):
        self.write("odd.k7", self.read(self.cartridge("game.m5")))
        self.run_headless("--cartridge=odd.k7", "--until-text=PLUGGED", TAPES / "pattern.k7")

    def test_no_start_address_is_warned_of(self):
        self.write("short.m5", b"\x20\xFE" * 100)
        self.assertIn("$EFFE", self.run_headless("--seconds=0", "short.m5").err)
