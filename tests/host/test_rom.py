"""The user's ROM in its usual layouts. The free firmware, marked, stands in for Thomson's."""
import struct
import zipfile
import zlib

from tests.host.helpers import TAPES, EmulatorTest


def with_crc(image, wanted):
    """Changes four bytes of padding so that the image passes for the dump with that CRC-32."""
    at = image.index(b"\xFF" * 8) if b"\xFF" * 8 in image else len(image) // 2

    def crc(word):
        return zlib.crc32(image[:at] + struct.pack("<I", word) + image[at + 4:])

    # A CRC is linear: solve for the word by elimination.
    basis, word, missing = {}, 0, crc(0) ^ wanted
    for bit in range(32):
        effect, cause = crc(1 << bit) ^ crc(0), 1 << bit
        while effect.bit_length() in basis:
            effect, cause = (a ^ b for a, b in zip((effect, cause), basis[effect.bit_length()]))
        basis[effect.bit_length()] = effect, cause
    while missing:
        effect, cause = basis[missing.bit_length()]
        missing, word = missing ^ effect, word ^ cause
    return image[:at] + struct.pack("<I", word) + image[at + 4:]


class Layouts(EmulatorTest):
    def setUp(self):
        super().setUp()
        self.free_monitor, self.free_loader = self.free_rom()
        self.basic = self.free_loader.replace(b"mo5kit free", b"USERS BASIC")
        self.monitor = self.free_monitor[:0xFF2] + b"me" + self.free_monitor[0xFF4:]  # a reserved vector

    def check(self, path, basic, monitor, **settings):
        result = self.run_headless(*(["--rom", path] if path else []), "--until-text=PATTERN OK",
                                   "--dump=0xC000:0x4000:-", TAPES / "pattern.bin", **settings)
        self.assertTrue(result.stdout == basic + monitor)
        return result.err

    def zip(self, name, members):
        self.need_feature("ZIP")
        with zipfile.ZipFile(self.write(name, b""), "w", zipfile.ZIP_DEFLATED) as archive:
            for member, contents in members.items():
                archive.writestr(member, contents)

    def test_a_cartridge_given_as_the_rom(self):
        self.write("game.rom", bytes(16382) + b"\xB0\x00")
        self.assertIn("a cartridge is given as FILE", self.run_headless("--rom=game.rom", "--seconds=0").err)

    def test_the_exported_firmware_is_the_built_in_one(self):
        self.assertEqual((len(self.free_monitor), len(self.free_loader)), (4096, 12288))
        self.assertEqual(self.check(None, self.free_loader, self.free_monitor), "")
        self.assertEqual(self.check("free", self.free_loader, self.free_monitor), "")

    def test_one_file(self):
        self.write("mo5.rom", self.basic + self.monitor)
        self.assertIn(f"not a known dump (CRC-32 {zlib.crc32(self.basic + self.monitor):08x})",
                      self.check("mo5.rom", self.basic, self.monitor))

    def test_two_files_by_size_and_not_by_name(self):
        self.write("my roms/b", self.monitor)
        self.write("my roms/a", self.basic)
        self.write("my roms/cd90-640.rom", bytes(1984))
        self.check("my roms", self.basic, self.monitor)

    def test_a_lone_part_gets_the_other_from_the_free_firmware(self):
        self.write("monitor", self.monitor)
        self.write("basic", self.basic)
        self.assertIn("free loader", self.check("monitor", self.free_loader, self.monitor))
        self.assertIn("free monitor", self.check("basic", self.basic, self.free_monitor))

    def test_mames_zip_and_its_folder_of_roms(self):
        self.zip("roms/mo5.zip", {"basic5.rom": self.basic, "mo5.rom": self.monitor, "notes.txt": "hello"})
        self.check("roms/mo5.zip", self.basic, self.monitor)
        self.check("roms", self.basic, self.monitor)

    def test_mames_folder_in_a_folder(self):
        self.write("roms/mo5/mo5.i04", self.basic + self.monitor)
        self.check("roms", self.basic, self.monitor)

    def test_the_variable_and_the_option_over_it(self):
        self.write("mine", self.basic + self.monitor)
        self.check(None, self.basic, self.monitor, env={"MO5_ROM": "mine"})
        self.check("mine", self.basic, self.monitor, env={"MO5_ROM": "missing"})
        self.check(None, self.free_loader, self.free_monitor, env={"MO5_ROM": ""})
        self.refuse_headless(saying="$MO5_ROM: missing", env={"MO5_ROM": "missing"})

    def test_known_dumps_are_named_and_patched_ones_warned_about(self):
        for crc, words in [(0x237C60BF, "note: r: MO5 ROM, version 1.1"), (0xF62D2F3A, "version 1.0"),
                           (0x709DFEAC, "warning: r: .* patched"), (0x42CD8614, "warning: r: .* patched"),
                           (0x56F11CF3, "MO5E")]:
            self.write("r", with_crc(self.basic + self.monitor, crc))
            self.assertRegex(self.run_headless("--rom=r", "--seconds=0").err, words)

    def test_a_known_dump_wins_over_cartridges_and_patched_dumps(self):
        known = with_crc(self.basic + self.monitor, 0x237C60BF)
        self.write("all/a.m5", bytes(16384))
        self.write("all/mo5-patched.rom", with_crc(self.basic + self.monitor, 0x709DFEAC))
        self.write("all/z", known)
        self.check("all", known[:0x3000], known[0x3000:])
        self.refuse_headless("all/z", saying="not a")

    def test_exporting_spares_thomsons_rom(self):
        self.write("roms/basic5.rom", with_crc(self.basic, 0xC2C11B9D))
        self.refuse("mo5emu", "--export-rom=roms", saying="Thomson's own ROM")
        self.call("mo5emu", "--export-rom=free")
        self.call("mo5emu", "--export-rom=new/deep/")
        self.assertEqual(self.read("new/deep/mo5.rom"), self.free_monitor)

    def test_bad_roms(self):
        self.write("short.rom", bytes(100))
        self.write("nothing/readme", "hello")
        self.write("two/a", self.basic + self.monitor)
        self.write("two/b", bytes(16384))
        for path, words in [("missing", "No such file"), ("short.rom", "100 bytes"), ("nothing", "holds no MO5 ROM"),
                            ("two", "several files")]:
            self.refuse_headless("--rom", path, "--screenshot=s.png", saying=[path, words])

    def test_damaged_zips(self):
        self.zip("mo5.zip", {"mo5.rom": self.monitor})
        good = self.read("mo5.zip")
        for contents in good[:1000], good[:500] + bytes([good[500] ^ 1]) + good[501:]:
            self.write("mo5.zip", contents)
            self.refuse_headless("--rom=mo5.zip", saying=["mo5.zip", "damaged"])
