"""The command line, the files that it names, and what is printed."""
import os
import resource
import subprocess

from tests.linker.linking import LinkTest, read_bin
from tests.support import BIN, sanitized

MAP = """\
Memory: RAM $25A4-$9DFF: 9 bytes used, 30803 free
Entry: $4000

Addresses    Bytes  Section
$4000-$4006      7  code
$4007-$4FFF   4089  (free)
$5000-$5001      2  bss (bss)
$5002-$9DFF  19966  (free)

Section: code (main.o) load at 4000, length 0006
Section: code (play.o) load at 4006, length 0001
Section: bss (main.o) load at 5000, length 0002

Dropped: spare (play.o), 3 bytes

Symbol: play (play.o) = 4006
Symbol: score (main.o) = 5000
Symbol: start (main.o) = 4000
"""
SCRIPT = "# à côté\nsection code load 4000\nsection *,!bss\nsection bss load 5000\nentry start\n"


class Command(LinkTest):
    def setUp(self):
        super().setUp()
        self.objects = [
            self.assemble("main", " export start |  import play |  section code | start ldx #score |  jmp play"
                                  " |  section bss | score rmb 2"),
            self.assemble("play", " export play |  section code | play rts |  section spare |  fcb 1,2,3")]
        self.write("game.lds", SCRIPT)

    def test_the_default_is_elf_in_a_out_and_silence(self):
        result = self.call("ld6809", *self.objects)
        self.assertEqual((result.out, result.err), ("", ""))
        self.assertEqual(self.read("a.out")[:4], b"\x7fELF")

    def test_the_name_of_the_output_can_choose_the_format(self):
        for name, start in [("A.BIN", b"\0\0\x0a\x28"), ("a.s19", b"S0"), ("a.hex", b":0A28"), ("a.m5", b"\x8e\x21\0"),
                            ("a.elf", b"\x7fELF")]:
            self.call("ld6809", f"-o{name}", *self.objects)
            self.assertEqual(self.read(name)[:len(start)], start, name)
        self.call("ld6809", "-f", "elf", "-o", "b.bin", *self.objects)
        self.assertEqual(self.read("b.bin"), self.read("a.elf"))

    def test_spellings_of_the_script(self):
        for flags in (["-Tgame.lds"], ["-T", "game.lds"], ["-s", "game.lds"], ["--script=game.lds"]):
            self.assertEqual(self.link(*self.objects, *flags)[1], 0x4000, flags)

    def test_spellings_of_the_map(self):
        command = ["ld6809", "-T", "game.lds", "--gc-sections", *self.objects]
        for number, flags in enumerate(["-Map {}", "-Map={}", "--map={}", "-m {}", "--Map {}"]):
            self.call(*command, *flags.format(f"{number}.map").split())
            self.assertEqual(self.read(f"{number}.map").decode(), MAP, flags)
        self.assertEqual(self.call(*command, "-M").out, MAP)
        self.assertEqual(self.call(*command, "--print-gc-sections", "--print-memory-usage").out,
                         "Dropped: spare (play.o), 3 bytes\n" + MAP.splitlines(keepends=True)[0])

    def test_cartridge(self):
        self.call("ld6809", "-f", "cartridge", "-e", "play", "-o", "game.rom", "--elf-output=game.elf", *self.objects)
        self.assertEqual(self.read("game.rom"), bytes.fromhex("8E2100 7EB006 39 010203").ljust(16382, b"\xff") + b"\xb0\x06")
        self.assertEqual(self.read("game.elf")[24:28], b"\0\0\xb0\x06")

    def test_a_cartridge_may_bring_its_vector(self):
        self.assemble("vector", " import play |  section vector |  fdb play")
        self.write("rom.lds", "section vector load EFFE\nsection *,!bss load C000\nsection bss load 3000\n")
        rom = self.call("ld6809", "--cartridge", "-Trom.lds", "-o-", *self.objects, "vector.o").stdout
        self.assertEqual((len(rom), rom[0x1000:0x1003], rom[-2:]), (16384, b"\x8e\x30\0", b"\xc0\x06"))

    def test_scripts_as_people_save_them(self):
        wanted = self.link("-Tgame.lds", *self.objects)
        for saved in (SCRIPT.encode("utf-8-sig"), SCRIPT.encode("utf-16"), SCRIPT.encode("utf-16-be"),
                      SCRIPT.encode("latin-1"), SCRIPT.encode("cp437"), SCRIPT.replace("\n", "\r"), SCRIPT.rstrip(),
                      SCRIPT.replace("\n", " \r\n") + "\x1a", SCRIPT.replace(" ", "\u00a0")):
            self.write("mon jeu é.lds", saved)
            self.assertEqual(self.link("-T", "mon jeu é.lds", *self.objects), wanted, saved)

    def test_standard_input(self):
        result = self.call("ld6809", "-b", "-o", "-", "-", "play.o", stdin=self.read("main.o"))
        self.assertEqual(read_bin(result.stdout), self.link(*self.objects))

    def test_an_error_quotes_the_line_if_the_source_is_there(self):
        self.assertEqual(self.refuse("ld6809", "main.o", saying="play").err,
                         "main.asm:5:6: error: undefined symbol 'play' (in main.o)\n jmp play\n     ^~~~\n")
        (self.dir / "main.asm").unlink()
        self.assertEqual(self.refuse("ld6809", "main.o", saying="play").err,
                         "main.asm:5: error: undefined symbol 'play' (in main.o)\n")

    def test_messages_are_limited(self):
        self.assemble("many", " section code\n" + "".join(f" import n{i}\n fdb n{i}\n" for i in range(150)))
        result = self.refuse("ld6809", "many.o", saying="50 more errors are not shown")
        self.assertEqual(result.err.count("error: "), 100)

    def test_a_huge_word_is_not_repeated_in_full(self):
        self.write("word.lds", "a" * 500000)
        self.assertLess(len(self.refuse("ld6809", "-Tword.lds", "main.o", saying="unknown command").err), 3000)

    def test_fatal_warnings(self):
        self.assertIn("warning", self.call("ld6809", "-o", os.devnull, "-u", "none", *self.objects).err)
        self.refuse("ld6809", "--fatal-warnings", "-u", "none", *self.objects, saying="no object exports 'none'")

    def test_bad_usage(self):
        self.refuse("ld6809", saying="no object", status=2)
        for flags, saying in [("-f os9", "unknown format 'os9'"), ("--gc-section5", "--gc-sections"), ("-o", "-o"),
                              ("--section-base=code", "NAME=ADDRESS"), ("--defsym=a=b", "SYMBOL=NUMBER"),
                              ("--fill=256", "0 to 255"), ("-Map", "needs a file"), ("-o x -m x", "two outputs")]:
            self.refuse("ld6809", "main.o", *flags.split(), saying=saying, status=2)

    def test_missing_files_are_all_named(self):
        self.refuse("ld6809", "-T", "no.lds", "no.o", ".", saying=["no.lds: cannot open", "no.o: cannot open", "folder"])

    def test_a_failure_leaves_earlier_outputs_alone(self):
        self.write("game.bin", "earlier")
        self.refuse("ld6809", "-o", "game.bin", "-m", "game.map", "main.o", saying="undefined")
        self.refuse("ld6809", "-o", "game.bin", "-m", "nowhere/game.map", *self.objects, saying="nowhere/game.map")
        self.refuse("ld6809", "-o", "game.bin", "-m", "/dev/full", *self.objects, saying="/dev/full")
        self.refuse("ld6809", "-o", "game.bin", "--cartridge", *self.objects, saying="game.bin",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual(self.read("game.bin"), b"earlier")

    def test_an_input_is_never_overwritten(self):
        for name in ("main.o", "./game.lds"):
            before = self.read(name)
            self.refuse("ld6809", "-T", "game.lds", "-o", name, *self.objects, saying=name)
            self.assertEqual(self.read(name), before)

    def test_a_closed_pipe_leaves_nothing(self):
        before = self.files()
        reader, writer = os.pipe()
        os.close(reader)
        result = subprocess.run([BIN / "ld6809", "-M", *self.objects], stdout=writer, cwd=self.dir, check=False)
        os.close(writer)
        self.assertNotEqual(result.returncode, 0)
        self.assertEqual(self.files(), before)

    def test_endless_inputs_are_refused(self):
        def limit_memory():
            if not sanitized():
                resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))
        for arguments in (["/dev/zero"], ["-T", "/dev/zero", "main.o"]):
            self.refuse("ld6809", *arguments, saying="/dev/zero: is too large", preexec_fn=limit_memory)
