"""The cases measured on Thomson's monitor (tests/vectors/README.md has their format), on ours."""
import zlib

from tests.firmware.machine import SCREEN_SIZE, Core, Lost, Mame, MonitorTest
from tests.support import VECTORS, add_cases

TEXT_START = ["poke 2070 84 00 01 80 00 01", "poke 2019 00", "poke 202B 46", "put 0C"]


def read_cases():
    """Each case's lines by its name, with those that its START stands for in front."""
    cases, lines = {}, None
    for line in (VECTORS / "monitor-cases.txt").read_text().splitlines():
        words = line.split("#")[0].split()
        if words[:1] == ["case"]:
            assert words[1] not in cases
            lines = cases[words[1]] = {"cold": [], "text": list(TEXT_START)}[words[2]]
        elif words == ["end"]:
            lines = None
        elif words:
            lines.append(" ".join(words))
    return cases


def font(glyphs, key):
    return bytes(((37 * glyph + 91 * line + key) ^ (5 * glyph * line) ^ (glyph >> 3)) & 255
                 for glyph in range(glyphs) for line in range(8))


def pattern(across, down, start):
    return bytes((across * i + down * (i // 40) + start) & 255 for i in range(SCREEN_SIZE))


class Replay:
    """A method for each verb. Those that expect something return what they found and wanted."""

    def __init__(self, machine):
        self.machine = machine

    def run(self, lines):
        """Returns the mismatches, in words."""
        self.machine.cold_start()
        self.machine.poke(0x8000, bytes(8) + font(101, 1)[8:])
        self.machine.poke(0x8400, font(128, 83))
        mismatches = []
        for line in lines:
            try:
                found, wanted = self.step(line) or (None, None)
            except Lost as problem:
                return [*mismatches, f"{line}: {problem}"]
            if found != wanted:
                mismatches.append(f"{line}: found {found}")
        return mismatches

    def step(self, line):
        verb, *words = line.split()
        named = {name: int(value, 16) for name, value in (word.split("=") for word in words if "=" in word)}
        plain = [word if word in self.machine.PLANES else int(word, 16) for word in words if "=" not in word]
        return getattr(self, f"do_{verb}")(*plain, **named)

    def do_poke(self, address, *data):
        self.machine.poke(address, bytes(data))

    def do_screen(self, start):
        self.machine.set_plane("form", pattern(7, 13, start))
        self.machine.set_plane("colour", pattern(11, 5, start))

    def do_put(self, *codes):
        self.machine.put(*codes)

    def do_call(self, code, **registers):
        self.machine.call(code, **registers)

    def do_tail(self, code, **registers):
        self.do_exec(0x8D, 2, 0x20, 4, 0x3F, code, 0x20, 0xFE, **registers)  # BSR to "SWI, code, BRA *"

    def do_exec(self, *code, **registers):
        self.machine.execute(bytes(code), **registers)

    def do_ticks(self, count):
        self.machine.ticks(count)

    def do_keys(self, *keys):
        self.machine.hold_keys(*keys)

    def do_joy(self, directions, buttons):
        self.machine.hold_sticks(directions, buttons)

    def do_pen(self, down):
        self.machine.hold_pen_button(down)

    def do_reg(self, **wanted):
        return {name: self.machine.result[name] for name in wanted}, wanted

    def do_flag(self, **wanted):
        return {name: self.machine.flag(name) for name in wanted}, wanted

    def do_mem(self, address, *wanted):
        return self.machine.peek(address, len(wanted)).hex(" "), bytes(wanted).hex(" ")

    def do_vram(self, plane, offset, *wanted):
        return self.machine.plane(plane)[offset:offset + len(wanted)].hex(" "), bytes(wanted).hex(" ")

    def do_bits(self, address, mask, wanted):
        return self.machine.byte(address) & mask, wanted

    def do_crc(self, *wanted):
        return tuple(zlib.crc32(self.machine.plane(name)) for name in ("form", "colour")), wanted

    def do_cycles(self, least, most):
        return self.within(self.machine.cycles, least, most)

    def do_period(self, least, most):
        rises = self.machine.buzzer_edges()[::2]
        return self.within((rises[-1] - rises[0]) // (len(rises) - 1) if len(rises) > 1 else 0, least, most)

    @staticmethod
    def within(found, least, most):
        return found, min(max(found, least), most)


class Cases(MonitorTest):
    def check(self, lines):
        self.assertEqual(Replay(Core(self, without=["deck"])).run(lines), [])

    def test_all_in_mame(self):
        replay = Replay(Mame(self))
        mismatches = {name: replay.run(lines) for name, lines in read_cases().items()}
        self.assertEqual({name: found for name, found in mismatches.items() if found}, {})

    def test_each_kind_of_expectation_can_fail(self):
        wrong = ["reg B=23", "flag I=0", "mem 2000 00", "vram colour 0 47", "bits 2019 FF 01", "crc 0 0",
                 "cycles 0 1", "period 1 2"]
        mismatches = Replay(Core(self)).run(TEXT_START + wrong)
        self.assertEqual([text.split(":")[0] for text in mismatches], wrong)


add_cases(Cases, read_cases(), Cases.check)
