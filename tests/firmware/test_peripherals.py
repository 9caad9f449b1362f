"""PRCO, and the calls that go to a disk controller."""
import random

from tests.firmware.machine import DEFAULTS, SCREEN_SIZE, STACK, Mame, MonitorTest, mo5

DISK_ENTRIES = dict(DKCO=0xA004, DKBOOT=0xA007, DKFMT=0xA00A, ALLOB=0xA01C, ALLOD=0xA019, ECRSE=0xA016,
                    FINTR=0xA022, LECFA=0xA00D, MAJCL=0xA01F, RECFI=0xA010, RECUP=0xA013)


def fails(machine, command, **registers):
    machine.set_byte(mo5["PR.OPC"], command)
    machine.call(mo5.PRCO, **registers)
    return machine.flag("C") == 1


class Printer(MonitorTest):
    def opened(self):
        machine = self.start()
        self.assertFalse(fails(machine, mo5.PRCO_OPEN))
        self.assertEqual((machine.byte(mo5["PR.STA"]), machine.byte(mo5.PRINTER_CRB) & 0x3F), (4, 0x3E))
        return machine

    def test_every_byte_arrives(self):
        machine = self.opened()
        for byte in range(256):
            self.assertFalse(fails(machine, mo5.PRCO_WRITE, B=byte))
        self.assertEqual(machine.printed(), bytes(range(256)))

    def test_screen_dump(self):
        machine = self.opened()
        pixels = random.Random(2).randbytes(SCREEN_SIZE)
        machine.set_plane("form", pixels)
        machine.set_byte(mo5.GRCODE, 0x1B)
        machine.call(mo5.FRM0)
        self.assertFalse(fails(machine, mo5.PRCO_DUMP))
        self.assertEqual(machine.printed(), b"\x1B" + pixels)
        self.assertEqual(machine.byte(mo5.SYS_PORTA) & mo5.SYSA_FORM, 0)

    def test_nothing_is_sent_by_an_unknown_command_or_once_closed(self):
        machine = self.opened()
        commands = 0, 3, mo5.PRCO_CLOSE, mo5.PRCO_WRITE, mo5.PRCO_DUMP
        self.assertEqual([fails(machine, command) for command in commands], [True, True, False, True, True])
        self.assertEqual(machine.printed(), b"")

    def test_no_interface(self):
        machine = self.start(without=["printer"])
        self.assertTrue(fails(machine, mo5.PRCO_OPEN))
        self.assertEqual(machine.byte(mo5["PR.STA"]), 4)


class Disk(MonitorTest):
    def test_calls_fail_with_no_controller(self):
        machine = self.start()
        for name in DISK_ENTRIES:
            result = machine.call(mo5[name])
            self.assertEqual((machine.flag("C"), result.S), (1, STACK), name)
            self.assertEqual([result[r] for r in ("A", "B", "X", "Y", "U", "DP")],
                             [DEFAULTS[r] for r in ("A", "B", "X", "Y", "U", "DP")])

    def test_calls_enter_the_controller_as_simul_entries(self):
        for name, address in DISK_ENTRIES.items():
            machine = self.start()
            machine.set_byte(mo5.DKFLG, 0xFF)
            machine.command("stop-at", address)
            r = machine.execute(bytes([0x3F, mo5[name]]), until=address)
            self.assertEqual((r.A, r.B, r.X, r.Y, r.U, r.DP, r.S),
                             (0x11, 0x22, 0x3344, 0x5566, 0xA7C0, 0x20, STACK - 14))

    def test_a_mock_controller_is_found_and_called_in_mame(self):
        machine = self.start(Mame)
        machine.ask('taps.disk = space:install_read_tap(0xA000, 0xA007, "disk", '
                    "function(address) return disk[address - 0x9FFF] end)")
        for checksum, flag in (0x40, 0x00), (0x3F, 0xFF):  # $55 + "MFW" = $13F
            machine.ask(f"disk = {{0x4D, 0x46, 0x57, {checksum}, 0x6C, 0x64, 0x4F, 0x39}}")  # INC 4,S; CLRA; RTS
            machine.call(mo5.MENU)
            self.assertEqual(machine.byte(mo5.DKFLG), flag)
        self.assertEqual((machine.call(mo5.DKCO, B=7).B, machine.flag("C")), (8, 0))
