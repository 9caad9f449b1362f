"""Tapes and recordings made from the format's rules alone, to try k7tool against."""
import math
import random
import wave

from tests.readers import wav_channels
from tests.support import VECTORS, ProgramTest
from tests.tapes import LEADER, binary, block

TAPES = VECTORS / "tapes"
BASIC, DATA, MACHINE_CODE = 0, 1, 2


def vector(name):
    return (TAPES / name).read_bytes()


def noise(size, seed=1):
    return random.Random(seed).randbytes(size)


def header(name=b"GAME", extension=b"BIN", kind=MACHINE_CODE, text=False):
    return name.ljust(8) + extension.ljust(3) + bytes([kind]) + (b"\xff\xff" if text else b"\0\0")


def blocks(contents, leader=LEADER, **details):
    """The blocks of a file, as the ROM writes them."""
    return ([block(0, header(**details), leader)]
            + [block(1, contents[at:at + 254], leader) for at in range(0, len(contents), 254)]
            + [block(0xFF, b"", leader)])


def tape_file(contents, **details):
    return b"".join(blocks(contents, **details))


def edge_times(parts, bit_time=1e6 / 1200, start=500_000):
    """Microseconds of each edge. A part is bytes, or a pause in microseconds."""
    times, now = [], start
    for part in parts:
        if not isinstance(part, bytes):
            now += part
            continue
        for bit in "".join(f"{byte:08b}" for byte in part):
            times += [now, now + bit_time / 2] if bit == "1" else [now]
            now += bit_time
    return times


def with_gaps(parts, gap=60_000):
    return [item for part in parts for item in (part, gap)]


def rom_edge_times(name):
    """The edges that the original ROM wrote."""
    events = [line.split() for line in (TAPES / f"{name}.edges").read_text().splitlines()]
    return [int(cycle) for cycle, what in events if what in "01"]


def lep(times):
    data, written = bytearray(), 0
    for number, time in enumerate([*times, times[-1] + 100_000]):
        units = round(time / 50) - written
        written += units
        data += bytes([((units - 1) % 127 + 1) * (-1 if number % 2 else 1) % 256]) + bytes((units - 1) // 127)
    return bytes(data)


def wobble(times, *waves):
    """Varies the speed by each (depth, hertz)."""
    return [time + sum(depth * 1e6 / (2 * math.pi * hertz) * math.sin(2 * math.pi * hertz * time / 1e6)
                       for depth, hertz in waves) for time in times]


def square_wave(times, rate=44100, hold=False):
    """8-bit samples at half of full scale. Gaps are silent, unless they hold the level."""
    samples = bytearray()
    for number, (time, following) in enumerate(zip(times, [*times[1:], times[-1] + 300_000])):
        end = following if hold or following - time < 3000 else time + 833
        samples += b"\x80" * (round(time * rate / 1e6) - len(samples))
        samples += (b"\x40" if number % 2 else b"\xc0") * (round(end * rate / 1e6) - len(samples))
    return samples + b"\x80" * (rate // 4)


def write_wav(path, samples, rate=44100):
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 1, rate, 0, "NONE", ""))
        file.writeframes(samples)


def read_wav(path):
    """The file's parameters, and each channel's samples as parts of full scale."""
    shape, channels = wav_channels(path)
    return shape, [[sample / 32768 for sample in channel] for channel in channels]


class TapeTest(ProgramTest):
    def k7tool(self, *words, **options):
        return self.call("k7tool", *words, **options)

    def as_k7(self, tape, **options):
        self.k7tool("convert", tape, "converted.k7", **options)
        return self.read("converted.k7")

    def extracted(self, tape, *words, **options):
        folder = self.dir / f"extracted-{len(list(self.dir.iterdir()))}"
        self.k7tool("extract", "-C", folder, tape, *words, **options)
        return {path.name: path.read_bytes() for path in folder.iterdir()}
