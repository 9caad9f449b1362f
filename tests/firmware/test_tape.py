"""K7CO and K7MO, against the recordings that Thomson's monitor made."""
import random

from tests.firmware.machine import MonitorTest, mo5
from tests.support import VECTORS, add_cases

BUFFER = 0x7000
LEADER = bytes([1] * 16)
SYNC = b"\x3C\x5A"
RECORDINGS = {name: name for name in ("pattern", "keywords", "ascii")}


def recorded_blocks(name):
    """Each block's type, and what K7CO's buffer holds for it: length, data, checksum."""
    tape, blocks = (VECTORS / "tapes" / f"{name}.k7").read_bytes(), []
    while tape:
        assert tape.startswith(LEADER + SYNC)
        end = 19 + (tape[19] or 256)
        blocks.append((tape[18], tape[19:end]))
        tape = tape[end:]
    return blocks


def recorded_edges(name):
    """The times of the edges along the tape, which stands still while the motor is off."""
    edges, lost, stopped_at = [], 0, 0
    for line in (VECTORS / "tapes" / f"{name}.edges").read_text().splitlines():
        time, what = line.split()
        if what == "off":
            stopped_at = int(time)
        elif what == "on":
            lost += int(time) - stopped_at
        else:
            edges.append(int(time) - lost)
    return edges


def modulate(data, bit_time=833.3, start=5000):
    edges = []
    for index, bit in enumerate("".join(f"{byte:08b}" for byte in data)):
        edges += [round(start + (index + half / 2) * bit_time) for half in range(1 + int(bit))]
    return edges


def block_of(payload):
    return bytes([(len(payload) + 2) % 256]) + payload + bytes([-sum(payload) % 256])


def intervals(times):
    return [later - earlier for earlier, later in zip(times, times[1:])]


class Reading(MonitorTest):
    BLOCK = block_of(bytes(40) + b"\xFF" * 40 + random.Random(1).randbytes(174))

    def play(self, edges):
        machine = self.start()
        machine.insert_tape(edges)
        machine.call(mo5.K7MO, A=mo5.K7MO_READ)
        self.assertEqual(machine.flag("C"), 0)
        return machine

    def assert_reads(self, machine, kind, block, checksum_error=0):
        machine.poke(BUFFER, b"\xEE" * 258)
        result = machine.call(mo5.K7CO, A=mo5.K7CO_READ, Y=BUFFER + 1, CC=0)
        self.assertEqual(machine.peek(BUFFER, 258), (b"\xEE" + block).ljust(258, b"\xEE"))
        self.assertEqual((result.A, result.B, result.Y), (checksum_error, kind, BUFFER + 1))

    def check_recording(self, name):
        machine = self.play(recorded_edges(name))
        for kind, block in recorded_blocks(name):
            self.assert_reads(machine, kind, block)

    def test_from_913_to_1667_baud_in_either_polarity(self):
        for bit_time in 600, 625, 833.3, 1095:
            for extra_edge in [], [3000]:
                with self.subTest(bit_time=bit_time, inverted=bool(extra_edge)):
                    edges = modulate(LEADER + SYNC + b"\x01" + self.BLOCK, bit_time)
                    self.assert_reads(self.play(extra_edge + edges), 1, self.BLOCK)

    def test_edges_of_one_direction_131_microseconds_late(self):
        edges = modulate(LEADER + SYNC + b"\x01" + self.BLOCK)
        for late in 0, 1:
            skewed = [time + 131 * (index % 2 == late) for index, time in enumerate(edges)]
            self.assert_reads(self.play(skewed), 1, self.BLOCK)

    def test_short_marked_and_false_leaders(self):
        for leader in b"\x01", b"\xDC" + LEADER, b"DCMOTO" + LEADER[6:], b"\x01\x3C\x55\x01\xC3\x5A" + LEADER:
            with self.subTest(leader=leader):
                self.assert_reads(self.play(modulate(leader + SYNC + b"\x07" + self.BLOCK)), 7, self.BLOCK)

    def test_blocks_with_no_gap_at_1600_baud(self):
        blocks = [block_of(bytes(range(size))) for size in (14, 254, 1, 0)]
        machine = self.play(modulate(b"".join(LEADER + SYNC + b"\x01" + block for block in blocks), 625))
        for block in blocks:
            self.assert_reads(machine, 1, block)

    def test_bad_checksum_is_reported_and_the_data_kept(self):
        block = b"\x05\x10\x20\x30\x07"
        self.assert_reads(self.play(modulate(LEADER + SYNC + b"\xFF" + block)), 0xFF, block, 0x67)


class Writing(MonitorTest):
    def check_recording(self, name):
        """Every interval within a block is the recording's. A byte's last may be 13 cycles out."""
        machine = self.start()
        machine.watch(mo5.SYS_PORTA, mo5.SYS_PORTA)
        machine.put(mo5.CHAR_ESC, mo5.ESC_BORDER + 5)
        wanted, level = recorded_edges(name), 0
        for kind, block in recorded_blocks(name):
            machine.poke(BUFFER, block)
            result = machine.call(mo5.K7CO, A=mo5.K7CO_WRITE, B=kind, Y=BUFFER, CC=0)
            self.assertEqual((result.A, result.B, result.Y), (0, kind, BUFFER))
            edges = []
            for time, value in machine.writes(mo5.SYS_PORTA):
                self.assertEqual(value & (mo5.SYSA_BORDER | mo5.SYSA_FORM), 2 * 5 + 1)
                if value & mo5.SYSA_TAPE_OUT != level:
                    level ^= mo5.SYSA_TAPE_OUT
                    edges.append(time)
            for ours, theirs in zip(intervals(edges), intervals(wanted)):
                self.assertAlmostEqual(ours, theirs, delta=2 if theirs in (411, 422, 830) else 13)
            self.assertLessEqual(len(edges), len(wanted))
            wanted = wanted[len(edges):]
        self.assertEqual(wanted, [])


class Motor(MonitorTest):
    def test_when_it_starts_and_stops(self):
        machine = self.start()
        machine.watch(mo5.SYS_CRA, mo5.SYS_CRA)
        for command, control, before, after in ((mo5.K7MO_READ, 0x36, 0, 0), (mo5.K7MO_STOP, 0x3E, 310_000, 0),
                                                (mo5.K7MO_WRITE, 0x36, 0, 620_000), (2, 0x3E, 310_000, 0)):
            start = machine.time
            machine.call(mo5.K7MO, A=command)
            [(time, value)] = machine.writes(mo5.SYS_CRA)
            self.assertEqual((value, machine.flag("C")), (control, 0))
            self.assertAlmostEqual(time - start, before, delta=500)
            self.assertAlmostEqual(machine.time - time, after, delta=500)


add_cases(Reading, RECORDINGS, Reading.check_recording)
add_cases(Writing, RECORDINGS, Writing.check_recording)
