"""Text and graphics: the rules that the measured cases only sample, and the built-in font."""
import random

from tests.firmware.machine import SCREEN_SIZE, MonitorTest, mo5, monitor_rom
from tests.support import SOURCE

ESC, US, SS2 = mo5.CHAR_ESC, mo5.CHAR_US, mo5.CHAR_SS2
FONT_SOURCE = SOURCE / "firmware" / "monitor"
ACCENTS = b"ABCH"


def glyph(code):
    """Top line first."""
    return monitor_rom()[mo5.MONITOR_FONT - mo5.MONITOR_START + 8 * (code - 0x20):][:8][::-1]


def cell(machine, row, column):
    return machine.plane("form")[320 * row + column - 1::40][:8]


def line_points(x0, y0, x, y):
    if y == y0:
        return [(i, y) for i in range(min(x0, x), max(x0, x) + 1)]
    count = max(abs(x - x0), abs(y - y0))

    def along(start, end, i):
        return start + (1 if end > start else -1) * ((i * abs(end - start) + count // 2) // count)
    return [(along(x0, x, i), along(y0, y, i)) for i in range(1, count + 1)]


class Graphics(MonitorTest):
    def test_random_lines(self):
        machine, chance = self.start(), random.Random(3)
        form, colours = bytearray(SCREEN_SIZE), bytearray(machine.plane("colour"))
        x0 = y0 = 0
        for _ in range(300):
            reach = chance.choice([3, 20, 320])
            x = min(max(x0 + chance.randint(-reach, reach), 0), 319)
            y = y0 if chance.random() < 0.3 else min(max(y0 + chance.randint(-reach, reach), 0), 199)
            colour = chance.randint(-16, 15)
            for px, py in line_points(x0, y0, x, y):
                at, bit = 40 * py + px // 8, 0x80 >> px % 8
                form[at] = form[at] | bit if colour >= 0 else form[at] & ~bit
                colours[at] = colours[at] & 15 | colour << 4 if colour >= 0 else colours[at] & 0xF0 | ~colour
            machine.set_byte(mo5.FORME, colour)
            machine.call(mo5.DRAW, X=x, Y=y, CC=0)
            self.assertTrue((machine.plane("form"), machine.plane("colour")) == (form, colours), (x0, y0, x, y))
            self.assertEqual(machine.call(mo5.GETP, X=x, Y=y).B, colour & 0xFF)
            x0, y0 = x, y

    def test_points_off_the_screen_leave_ram_alone(self):
        machine = self.start()
        machine.set_byte(mo5.FORME, 15)
        machine.watch(mo5.TERMIN, mo5.PLOTX - 1)
        machine.watch(mo5.CHDRAW, 0x9000)
        for code, x, y in (mo5.PLOT, 0, 205), (mo5.DRAW, 319, 205), (mo5.DRAW, 0, 255), (mo5.PLOT, 5, 0xFFFF):
            machine.call(code, X=x, Y=y)
            self.assertEqual(machine.accesses(), [])


class Text(MonitorTest):
    def test_plane_left_by_putc(self):
        colour = [b"A", b"\x0C", b"\x18", b"\x0B", b"\x16A", b"\x1B\x20\x41", b"\x1B\x20\x7B"]
        form = [b"\x00", b"\x07", b"\x09", b"\x0A", b"\x0D", b"\x1E", b"\x14", b"\x1B", b"\x1B\x41", b"\x1B\x61",
                b"\x1B\x7B", b"\x1F\x42\x42", b"\x16K", b"\x1B\x75A", b"\x1B\x75\x0C", b"\x1B\x75\x0B"]
        for codes in colour + form:
            for before in mo5.FRM0, mo5.FRM1:
                machine = self.start()
                machine.put(codes[:-1])
                machine.call(before)
                machine.put(codes[-1])
                self.assertEqual(machine.byte(mo5.SYS_PORTA) & mo5.SYSA_FORM, codes in form, codes)

    def test_finished_sequences_leave_no_state(self):
        machine = self.start()
        for codes in b"\x1B\x41", b"\x1B\x20\x70", b"\x1F\x42\x42", b"\x1F\x20\x20", b"\x16Be", b"\x16Kc", b"\x16!":
            machine.put(codes)
            self.assertEqual((machine.peek(mo5.SEQUCE, 3), machine.byte(mo5.ATRANG)), (bytes(3), 0), codes)

    def test_cursor_blinks_and_keeps_the_plane(self):
        machine = self.start()
        machine.put(mo5.CHAR_DC1)
        machine.call(mo5.FRM0)
        machine.set_byte(mo5.ITCMPT, 0)
        seen = []
        for _ in range(16):
            machine.ticks(1)
            seen.append(cell(machine, 0, 1)[7])
            self.assertEqual((machine.byte(mo5.EFCMPT), machine.byte(mo5.SYS_PORTA) & 1), (seen[-1], 0))
        self.assertEqual(seen, [0] * 3 + [255] * 4 + [0] * 4 + [255] * 4 + [0])

    def test_a_lit_cursor_leaves_no_trace(self):
        for codes in b"\x08", b"\x09", b"\x0A", b"\x0B", b"\x0C", b"\x0D", b"\x14", b"\x18", b"\x1E", b"\x1F\x41\x41":
            machine = self.start()
            machine.put(b" \x11")
            machine.ticks(4)
            machine.put(codes)
            self.assertEqual((machine.plane("form"), machine.byte(mo5.EFCMPT)), (bytes(SCREEN_SIZE), 0), codes)

    def test_gets_sees_through_a_blinking_cursor(self):
        machine = self.start()
        machine.put(b"~\x08\x11")
        self.assertEqual({machine.call(mo5.GETS, A=0, X=1, CC=0).B for _ in range(100)}, {ord("~")})

    def test_a_program_may_store_the_position_itself(self):
        machine = self.start()
        machine.poke(mo5.RANG, bytes([3, 7]))
        machine.put(b"AB")
        machine.set_word(mo5.SCRPT, 320 * 10 + 279 + 1)
        machine.put(b"CD")
        self.assertEqual([cell(machine, *at) for at in ((3, 7), (3, 8), (10, 1), (10, 2))], list(map(glyph, b"ABCD")))

    def test_a_scroll_longer_than_the_window_keeps_within_it(self):
        for scrolling in mo5.ESC_SCROLL, mo5.ESC_SMOOTH:
            machine = self.start()
            machine.set_plane("form", b"\x55" * SCREEN_SIZE)
            machine.put(US, 0x20, 0x25, US, 0x10, 0x15, ESC, scrolling, ESC, mo5.ESC_TALL, US, 0x45, 0x68, mo5.CHAR_HT)
            self.assertEqual(machine.plane("form"), b"\x55" * 5 * 320 + bytes(320) + b"\x55" * 19 * 320)


class Font(MonitorTest):
    def read_back(self, machine, codes):
        machine.put(mo5.CHAR_RS, codes)
        return bytes(machine.call(mo5.GETS, A=0, X=1).B for _ in codes)

    def test_it_is_at_its_fixed_address_as_drawn(self):
        self.assertEqual(self.start().peek(mo5.GENPTR, 2), b"\xFC\x9E")
        band = (FONT_SOURCE / "font.txt").read_text().split("; 40 @")[1].splitlines()[1:9]
        self.assertEqual([f"{line:08b}".replace("0", ".").replace("1", "#") for line in glyph(ord("A"))],
                         [line.split()[1] for line in band])

    def test_shapes(self):
        self.assertEqual((glyph(0x20), glyph(0x7F)), (bytes(8), b"\xFF" * 8))
        for code in range(ord("A"), ord("Z") + 1):
            self.assertEqual((glyph(code)[::7], [line & 0x81 for line in glyph(code)]), (bytes(2), [0] * 8))
        for code in b"aceou":
            self.assertEqual(glyph(code)[:2], bytes(2))
        for code in range(0x81, 0x85):
            self.assertEqual(glyph(code)[2:], bytes(6))

    def test_gets_tells_everything_apart(self):
        machine = self.start()
        texts = [bytes([code]) for code in range(0x20, 0x80)] + [b"\x16Kc"]
        texts += [bytes([SS2, accent, letter]) for accent in ACCENTS for letter in range(0x61, 0x7C)]
        self.assertEqual([self.read_back(machine, text) for text in texts], texts)

    def test_a_mistake_in_the_drawing_stops_the_build(self):
        drawing = (FONT_SOURCE / "font.txt").read_text()
        for damaged, saying in ((drawing.replace(".######.", ".#####.", 1), "is not 8 of"),
                                (drawing.replace(".######.", ".###o##.", 1), "is not 8 of"),
                                (drawing.replace(".######.", "", 1), "has 7 glyphs"),
                                (drawing.replace("  ........   ........", ";", 1), "7 lines"),
                                (drawing[:drawing.index("; cedilla")], "96 whole glyphs")):
            self.write("font.txt", damaged)
            self.refuse("awk", "-f", FONT_SOURCE / "font.awk", "font.txt", saying=["font.txt:", saying])
