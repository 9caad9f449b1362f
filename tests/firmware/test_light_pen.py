"""GETL."""
from tests.firmware.machine import DEFAULTS, Mame, MonitorTest, mo5

# Around the edges, and where the gate array's count changes group or leaves the picture.
COLUMNS = [0, 1, 51, 52, 115, 116, 160, 243, 244, 307, 308, 315, 316, 319]
ROWS = [0, 1, 2, 100, 198, 199]
GRID = [(x, y) for y in ROWS for x in COLUMNS]


def reachable(points):
    """Neither emulator reports a pen on the last few pixels of the last line."""
    return [(x, y) for x, y in points if y < 199 or x < 308]


def locate(machine, x, y, **registers):
    machine.point_pen(x, y)
    result = machine.call(mo5.GETL, **registers)
    if not machine.flag("C"):
        return result.X, result.Y
    assert (result.X, result.Y) == (DEFAULTS["X"], DEFAULTS["Y"]), "X or Y changed with no pen"
    return None


class LightPen(MonitorTest):
    def assert_finds(self, machine, points, **registers):
        self.assertEqual([point for point in points if locate(machine, *point, **registers) != point], [])

    def test_grid(self):
        self.assert_finds(self.start(), reachable(GRID))

    def test_whole_rows_and_columns(self):
        self.assert_finds(self.start(), reachable([(x, y) for y in (0, 199) for x in range(320)]
                                                  + [(x, y) for x in (0, 319) for y in range(200)]))

    def test_grid_and_border_in_mame(self):
        machine = self.start(Mame)
        self.assert_finds(machine, reachable(GRID))
        # MAME's pen sees four lines, so from line -1 it does see two of the picture.
        border = ([(x, 100) for x in (-50, -13, -12, -1, 320, 330, 370)]
                  + [(160, y) for y in (-40, -10, -3, -2, 200, 201, 206, 240)])
        self.assertEqual([point for point in border if locate(machine, *point) is not None], [])

    def test_no_pen(self):
        self.assertIsNone(locate(self.start(), -1, -1))

    def test_decalg_moves_x(self):
        machine = self.start()
        machine.set_byte(mo5.DECALG, 17)
        self.assertEqual(locate(machine, 100, 50), (95, 50))
        self.assertIsNone(locate(machine, 4, 50))

    def test_with_the_cursor_blinking_and_interrupts_open(self):
        machine = self.start()
        machine.put(mo5.CHAR_DC1)
        self.assert_finds(machine, [(10 * i, i) for i in range(12)], CC=0)

    def test_ticks_go_on_and_the_hardware_is_put_back(self):
        machine = self.start()
        machine.watch(mo5.SYS_CRA, mo5.SYS_CRA)
        machine.watch(mo5.BEAM_COUNT, mo5.BEAM_COUNT)
        pointer = machine.peek(mo5.FIRQPT, 3)
        locate(machine, 5, 5)
        ticks = machine.byte(mo5.ITCMPT)
        locate(machine, 5, 5)
        self.assertEqual(machine.byte(mo5.ITCMPT) - ticks, 2)
        self.assertEqual([value & 0x3F for _, value in machine.writes(mo5.SYS_CRA)], [0x3F, 0x3E])
        self.assertEqual([value for _, value in machine.writes(mo5.BEAM_COUNT)], [1, 0])
        self.assertEqual((machine.peek(mo5.FIRQPT, 3), machine.flag("I"), machine.flag("F")), (pointer, 1, 1))
