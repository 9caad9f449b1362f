"""Expressions, memory, source and devices."""
import re

from tests.debug.support import DebuggerTest


class Inspecting(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.assemble("calls.asm")

    def test_expressions(self):
        values = {
            "$2A + 0x2a + &H2A + %101010 + 0b101010 + '*' + 42": 7 * 42, "1 + 2 * 3 - 8 / 4 % 3": 5,
            "(1 + 2) * -3": -9, "1 << 4 | 3 & 6 ^ 1": 19, "~0 & $FF": 255, "256 >> 4": 16, "-7 / 2": -3,
            "1 < 2 && 2 <= 2 && 3 > 2 && 2 >= 3 || 4 != 4": 0, "0 && 1 / 0": 0, "!5 == 0": 1,
            "a": 0x12, "$b": 0x34, "D": 0x1234, "$x": 0x5678, "$sp": 0x9ECD, "pc - start": 0, "$A + $CC": 214,
            "cc.z": 1, "cc.c": 0, "*table": 1, "byte(table + 4)": 5, "[table]": 0x0102, "word(table + 1)": 0x0203,
            "*(unsigned char *)table": 1, "*(short*)&table": 0x0102, "{short}table": 0x0102,
            "int8($FE)": -2, "int16($8000)": -32768, "colour(0)": 0x46, "PUTC": 2, "SYS_PORTA": 0xA7C0,
            "($cycles - $frame * 19968) - ($line * 64 + $column)": 0,
        }
        setup = ["set d = $1234", "set var $x = 0x5678", "set cc = $D0", "set cc.z = 1"]
        answers = self.debug(*setup, *(f'printf "%d", {text}' for text in values))[len(setup):]
        self.assertEqual(dict(zip(values, map(int, answers))), values)

    def test_formats(self):
        self.assertEqual(
            self.debug("print 42", "p/x 300", "p/t 5", "p/c 65", "p/o 8", "p/u -1", "p/a $4001", "p start",
                       r'printf "%04X|%-3d|%3d|%c|%s|100%%\n", 171, 1, 2, 77, name', r"echo a\tb\n"),
            ["$2A (42)\n", "$012C\n", "%00000101\n", "'A'\n", "@10\n", "65535\n", "$4001 <start+1>\n",
             "$4000 <start> (16384)\n", "00AB|1  |  2|M|MO5|100%\n", "a\tb\n"])
        self.assertRegex(self.last("set total = 300", "print total"), r"<total> \(\d+\), holding \$012C \(300\)")

    def test_examining_memory(self):
        answers = self.debug("x/5xb table", "x/2xw table", "x/2d table", "x", "x/s name", "x/4t table", "x/2i start")
        self.assertEqual([answer.split(":", 1)[1].split("\n")[0] for answer in answers[:6]], [
            " 01 02 03 04 05", " 0102 0304", " 1 2", " 3 4", ' "MO5"',
            " 00000001 00000010 00000011 00000100"])
        self.assertRegex(answers[6], r"=> \$4000 <start> +8E \w\w \w\w +LDX  #on_tick\n.* STX  TIMEPT\n")

    def test_both_planes(self):
        answers = self.debug("set pixel(8000) = 1", "set colour(8000) = 2", "x/1x pixel:8000", "x/1x colour:8000",
                             "x/1x 8000", "set *SYS_PORTA = *SYS_PORTA & $FE", "x/1x 8000", "x/1x pixel:8000",
                             "dump colours colour:0,+8000", "dump table.bin table")
        self.assertEqual([answers[i][-3:-1] for i in (2, 3, 4, 6, 7)], ["01", "02", "01", "02", "01"])
        self.assertEqual(len(self.read("colours")), 8000)
        self.assertEqual(self.read("table.bin"), bytes([1, 2, 3, 4, 5]))

    def test_find(self):
        self.assertRegex(self.last('find start, +200, 5, "MO", \'5\''), r"^\$\w+ <table\+4>\n1 found")

    def test_registers(self):
        self.assertRegex(self.last("set cc = $85", "info registers"),
                         r"(?s)^a .*\ns   \$9ECD \(40653\)\npc  \$4000 <start> .*cc  \$85 \(133\) E----Z-C\n$")
        self.assertEqual(self.last("info registers dp"), "dp  $21 (33)\n")

    def test_devices(self):
        pia, beam, machine, line = self.debug("info pia", "info beam", "info machine", "print/u $line")
        self.assertRegex(pia, r"system A +\$A7C0: port \$\w\w, output \$\w\w, direction \$5F, control \$3E")
        self.assertRegex(beam, f"(?s)line +{line}.*plane +pixel\nborder +6")
        self.assertIn("motor off", machine)

    def test_looking_disturbs_nothing(self):
        looks = ["x/64x $A7C0", "x/4x $BFFC", "print *SYS_PORTB", "info pia", "info beam", "info machine", "screen",
                 "disassemble $A7C0,+16", "find 0, $10000, 1, 2", "display *SYS_PORTB", "screenshot a.png"]
        before = ["set cc.i = 1", "run-for 0.03"]
        answers = self.debug(*before, *looks, "print/x *SYS_CRB", "run-for 0.01", options=["--save-state", "looked"])
        self.assertEqual(answers[-2], "$BF\n")
        self.debug(*before, "run-for 0.01", options=["--save-state", "plain"])
        self.assertTrue(self.read("looked") == self.read("plain"))
        self.assertEqual(self.read("a.png")[:4], b"\x89PNG")

    def test_debugging_does_not_change_the_run(self):
        common = ["--seconds", "1.5", "--save-state"]
        self.call("mo5emu", "--headless", *common, "plain", "game.elf")
        self.debug("break count", "continue", "step 50", "delete", "reverse-continue", "continue", "run-for 9",
                   options=["--check", *common, "debugged"])
        self.assertTrue(self.read("debugged") == self.read("plain"))

    def test_list(self):
        def numbers(answer):
            return [int(number) for number in re.findall(r"^(\d+)\t", answer, re.M)]

        entry, inner = self.line("the entry"), self.line("start of inner")
        answers = self.debug("list", "list", "list -", "list inner", "list 2,4", "list game.asm:1")
        self.assertEqual([numbers(answer) for answer in answers], [list(range(first, last + 1)) for first, last in (
            (entry - 5, entry + 4), (entry + 5, entry + 14), (entry - 5, entry + 4), (inner - 5, inner + 4), (2, 4),
            (1, 10))])

    def test_sources_are_found_beside_a_moved_program(self):
        (self.dir / "dossier é").mkdir()
        for name in ("game.asm", "game.elf"):
            (self.dir / name).rename(self.dir / "dossier é" / name)
        answers = self.debug("list", "info sources", program="dossier é/game.elf")
        self.assertIn("the entry", answers[0])
        self.assertIn("dossier é/game.asm\n", answers[1])

    def test_a_source_cannot_drive_the_terminal(self):
        self.assemble(" org $4000\nstart rts ; \x1b[2J\n end start\n")
        self.assertIn(r"\x1B[2J", self.last("list"))

    def test_symbols(self):
        answers = self.debug("info symbol inner+3", "info address inner", "info symbols", "info line")
        self.assertIn(f"<inner+3> at {self.place('stores the total')}", answers[0])
        self.assertIn("<inner>", answers[1])
        self.assertIn("$4000 label    start\n", answers[2])
        self.assertEqual(answers[3], f"$4000 <start> at {self.place('the entry')}\n")

    def test_displays(self):
        answers = self.debug("display/x pc", "display/i pc", "next", "undisplay 2", "next", "undisplay", "next")
        self.assertRegex(answers[2], r"1: pc = \$4003\n2: pc =\n=> .*STX")
        self.assertEqual([answer.count(": pc =") for answer in answers[4::2]], [1, 0])
