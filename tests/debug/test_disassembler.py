"""The disassembler's words, and that its output assembles back to the same bytes."""
import random

from tests.debug.support import DebuggerTest


class Disassembler(DebuggerTest):
    def round_trip(self, data, address=0x3000):
        """The BIN file also holds an RTS at $2600, as its entry."""
        self.write("in.bin", bytes([0, *len(data).to_bytes(2, "big"), *address.to_bytes(2, "big")]) + data
                   + bytes([0, 0, 1, 0x26, 0, 0x39, 0xFF, 0, 0, 0x26, 0]))
        self.assert_reassembles(self.last(f"disassemble /a {address},+{len(data)}", program="in.bin"), data)

    def assert_reassembles(self, source, data):
        self.write("out.asm", source)
        self.assertEqual(self.call("as6809", "-f", "raw", "-o", "out.raw", "out.asm").err, "")
        made = self.read("out.raw")
        wrong = next((i for i, pair in enumerate(zip(made, data)) if pair[0] != pair[1]), None)
        self.assertIsNone(wrong, f"from {data[(wrong or 0) - 4:][:10].hex()}")
        self.assertEqual(len(made), len(data))

    def test_random_bytes(self):
        for seed in range(8):
            with self.subTest(seed=seed):
                self.round_trip(random.Random(seed).randbytes(24000 + seed))

    def test_every_opcode(self):
        operands = (b"\x00\x00", b"\xFF\xFF", b"\xA7\xC0", b"\x20\x22", b"\x7F\x80")
        self.round_trip(b"".join(prefix + bytes([opcode]) + operand + b"\x12\x12" for prefix in (b"", b"\x10", b"\x11")
                                 for opcode in range(256) for operand in operands))

    def test_every_postbyte_with_offsets_at_each_limit(self):
        offsets = (0x0000, 0x000F, 0x0010, 0x007F, 0x0080, 0x0F00, 0x1000, 0x7FFF, 0x8000, 0xEF00, 0xF000, 0xFF7F,
                   0xFF80, 0xFFF0, 0xFFFF)
        self.round_trip(b"".join(bytes([0xA6, postbyte]) + offset.to_bytes(2, "big") + b"\x12\x12"
                                 for postbyte in range(256) for offset in offsets))
        self.round_trip(bytes(byte for opcode in (0x1E, 0x1F, 0x34, 0x35, 0x36, 0x37, 0x3F)
                              for postbyte in range(256) for byte in (opcode, postbyte)))

    def test_branches_round_the_ends_of_memory(self):
        self.round_trip(b"\x20\x80\x16\xFF\x00\xA6\x8C\x80\xA6\x9D\xFF\x00\x8D\xF0", address=0)
        self.assemble(" org $4000\nstart rts\n end start\n")
        source = self.last("dump rom.bin $C000,$10000", "disassemble /a $C000,$10000")
        self.assert_reassembles(source, self.read("rom.bin"))

    def test_words(self):
        lines = ["CALL PUTC", "GOTO KTST", "CALL $3C", "LDA  SYS_PORTA", "LDX  #GAME_PORTB", "LDB  BEAM_COUNT+1",
                 "STA  COLOUR", "JMP  [TIMEPT]", "LDA  <$C0", "LDA  >$00C0", "LEAX <start,PCR", "LDD  -2,S",
                 "STB  [A,Y]", "PSHS CC,A,U,PC", "TFR  A,DP", "LBNE start", "ANDCC #$EF", "FCB  $01 ; undocumented opcode"]
        self.assemble(' include "mo5.inc"\n org $4000\nstart\n' + "".join(f" {line}\n" for line in lines) + " end start\n")
        shown = self.last(f"x/{len(lines)}i start").splitlines()
        self.assertEqual([line[44:] for line in shown], lines)

    def test_a_routine_with_its_source(self):
        self.assemble("calls.asm")
        self.assertEqual([line[44:] for line in self.last("disassemble inner").splitlines()],
                         ["LDD  #$1234", "STD  total", "RTS"])
        self.assertRegex(self.last("disassemble /s inner"), r"; stores the total\n.*STD  total\n")
