"""The fixed addresses that Thomson's BASIC uses, tried as it is known to use them."""
import struct

from tests.firmware.machine import ENTRY, STACK, MonitorTest, mo5, monitor_rom, stub_rom


def jsr(address):
    return b"\xBD" + struct.pack(">H", address)


def rom_bytes(address, length=1):
    return monitor_rom()[address - mo5.MONITOR_START:][:length]


class Basic(MonitorTest):
    def test_a_jump_to_f000_resets_from_any_state(self):
        machine = self.start()
        machine.put(mo5.CHAR_ESC, mo5.ESC_BORDER + 3)
        machine.poke(mo5.GAME_CRB, b"\x00")
        machine.poke(mo5.GAME_PORTB, b"\x3F")
        result = machine.execute(b"\x7E\xF0\x00", until=ENTRY, CC=0)
        self.assertEqual((result.S, result.DP, result.CC & 0x50), (0x20CC, 0x20, 0x50))
        self.assertEqual((machine.byte(mo5.COLOUR), machine.byte(mo5.SYS_PORTA) & 0x5F), (0, 0))
        machine.poke(mo5.GAME_CRA, bytes(2))
        self.assertEqual(machine.peek(mo5.GAME_PORTA, 2), bytes(2))

    def test_data(self):
        self.assertEqual(rom_bytes(0xF2B5, 13)[::3], b"KABCH")
        self.assertEqual(rom_bytes(0xF506, 5), bytes([16, 8, 4, 2, 1]))
        self.assertEqual(rom_bytes(0xFFC6, 14), b"\x1B\x60\x70\x0C\x14\x1F\x4C\x54\x1B\x73|\x1B\x70\x00")
        self.assertEqual(rom_bytes(0xFFD4, 4), b"\x1B\x66\x46\x0C")

    def test_negation(self):
        machine = self.start()
        for value in 0, 1, 0xFF, 0x100, 0x7F00, 0x7FFF, 0x8000, 0x8001, 0x80FF, 0xFF00, 0xFFFF:
            r = machine.execute(jsr(0xF4FC), A=value >> 8, B=value & 255, DP=0x21)
            wanted = -value & 0xFFFF
            self.assertEqual((r.A << 8 | r.B, machine.flag("N"), machine.flag("V")),
                             (wanted, wanted >> 15, int(value == 0x8000)))
            self.assertEqual((r.X, r.Y, r.U), (0x3344, 0x5566, 0x7788))

    def test_string_descriptor(self):
        machine = self.start()
        code = bytes.fromhex("8D02 2008 CC7000 3406 7EFFD8")  # BSR to: LDD #$7000; PSHS D; JMP $FFD8
        for length, carry in (0, 1), (5, 0), (200, 1):
            machine.set_byte(0x7000, length)
            r = machine.execute(code, DP=0x21, CC=0x50 | carry)
            self.assertEqual((r.U, r.A, r.B, r.X, r.Y, r.S), (0x7000, length, 0, 0x3344, 0x5566, STACK))
            self.assertEqual([machine.flag(name) for name in "NZC"], [length >> 7, int(length == 0), carry])
            self.assertEqual(machine.peek(0x2180, 4), bytes([length, 0, 0x70, 0]))

    def test_relay(self):
        basic = stub_rom()
        for address, mark in (0xCBED, 1), (0xCBF9, 2), (0xCB83, 3):
            basic[address - ENTRY:address - ENTRY + 5] = bytes([0x8B, mark, 0xA7, 0x80, 0x39])  # ADDA; STA ,X+; RTS
        machine = self.start(basic=basic)
        r = machine.execute(jsr(0xFFE1), A=0x10, X=0x7000)
        self.assertEqual(machine.peek(0x7000, 5), b"\x11\x13\x16\x18\x00")
        self.assertEqual((r.B, r.Y, r.U, r.DP, r.S), (0x22, 0x5566, 0x7788, 0x99, STACK))
