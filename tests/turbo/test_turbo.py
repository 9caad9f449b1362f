"""Fast tapes, loaded as sound by the 6809 itself: in our emulator from a player that never stops, and in MAME."""
import array
import random
import wave

from tests.loader.probe import ENTRY_PROBE
from tests.mame import Mame
from tests.support import SOURCE, ProgramTest, add_cases
from tests.tapes import greeter, program_file

LOAD = 'LOADM"",,R\n'
HELLO = greeter("RUNNING")


def mixture(seed, size):
    """Runs of noise, of a few values, of one value, and of what came before."""
    chance = random.Random(seed)
    data = bytearray(chance.randbytes(2))
    while len(data) < size:
        length = int(2 ** chance.uniform(0, 9))
        kind = chance.randrange(6)
        if kind == 0:
            data += chance.randbytes(length)
        elif kind == 1:
            data += bytes(int(chance.expovariate(0.3)) % 256 for _ in range(length))
        elif kind == 2:
            data += chance.randbytes(1) * length
        else:
            start = chance.randrange(len(data))
            data += data[start:start + length // 4 + 1]
    return bytes(data[:size])


class TurboTest(ProgramTest):
    def record(self, segments, *options):
        """Makes fast.wav. The program starts at its first segment."""
        self.write("in.bin", program_file(segments, next(iter(segments))))
        self.call("k7tool", "create", "--turbo", "--bits=16", "-o", "fast.wav", *options, "in.bin")

    def alter(self, speed=1.0, change=lambda samples: samples):
        with wave.open(str(self.dir / "fast.wav")) as sound:
            self.assertEqual((sound.getsampwidth(), sound.getnchannels()), (2, 1))
            rate, samples = sound.getframerate(), array.array("h", sound.readframes(sound.getnframes()))
        with wave.open(str(self.dir / "fast.wav"), "wb") as sound:
            sound.setparams((1, 2, round(rate * speed), 0, "NONE", ""))
            sound.writeframes(array.array("h", change(samples)).tobytes())

    def load(self, typed=LOAD, until="--until-text=RUNNING", deck="free-running"):
        result = self.call("mo5emu", "--headless", f"--deck={deck}", "--tape", "fast.wav", "--type", typed,
                           "--seconds", 150, until, "--print-screen", "--dump", "0:0xA000:ram")
        return result.out, self.read("ram")

    def check_loads(self, segments, **options):
        _, ram = self.load(until=f"--until={next(iter(segments))}", **options)
        for address, data in segments.items():
            self.assertEqual(ram[address:address + len(data)], data, f"at ${address:04X}")


class RoundTrip(TurboTest):
    def check(self, segments):
        self.record(segments)
        self.alter(speed=1.08)  # leaves the least time to unpack
        self.check_loads(segments)


def scattered(seed):
    chance = random.Random(seed)
    edges = sorted(chance.sample(range(0x2600, 0x4000), 2 * chance.randrange(1, 6)))
    return {0x25A4: HELLO} | {start: mixture(seed * 100 + start, end - start)
                              for start, end in zip(edges[::2], edges[1::2])}


ALL = 0x9E00 - 0x25A4 - len(HELLO)
add_cases(RoundTrip, {
    "all free memory, random": {0x25A4: HELLO + random.Random(1).randbytes(ALL)},
    "all free memory, mixed": {0x25A4: HELLO + mixture(2, ALL)},
    "all free memory, empty": {0x25A4: HELLO + bytes(ALL)},
    "few values and no repeats": {0x4000: HELLO + bytes(random.Random(3).choices(range(40, 56), k=5000))},
    "very uneven values": {0x4000: HELLO + bytes(random.Random(4).choices(
        range(256), [0.6 ** n + 1e-4 for n in range(256)], k=12000))},
    "tiny": {0x4000: HELLO},
    "single bytes": {0x4000: HELLO} | {0x5000 + 2 * n: bytes([n]) for n in range(100)},
    "a picture": {0x4000: HELLO, 0x1000: mixture(5, 0x1F40 - 0x1000)},
    "in the string space": {0x4000: HELLO, 0x9F00: mixture(6, 256)},
    "in the block buffer": {0x4000: HELLO + bytes(random.Random(7).choices(range(9), k=3000)), 0x2300: b"abc"},
} | {f"seed {seed}": scattered(seed) for seed in range(10)}, RoundTrip.check)


class Loading(TurboTest):
    PROGRAM = {0x4000: HELLO + mixture(8, 3000)}

    def test_slow_and_inverted(self):
        self.record(self.PROGRAM)
        self.alter(speed=0.92, change=lambda samples: [-sample for sample in samples])
        self.check_loads(self.PROGRAM)

    def test_with_motor_control(self):
        self.record(self.PROGRAM)
        self.check_loads(self.PROGRAM, deck="motor")

    def test_other_pulse_lengths(self):
        for pulse in [150, 500]:
            self.record(self.PROGRAM, f"--turbo-pulse={pulse}", "--rate=96000")
            self.check_loads(self.PROGRAM)

    def test_above_the_usual_stack_after_clear(self):
        program = {0x8000: HELLO + mixture(9, 0x2000 - len(HELLO))}
        self.record(program)
        self.check_loads(program, typed="CLEAR,&H7FFF:" + LOAD)

    def test_the_later_of_two_segments_wins(self):
        self.record({0x4000: HELLO + b"a" * 9, 0x4000 + len(HELLO) + 3: b"bbb"})
        self.check_loads({0x4000: HELLO + b"aaabbbaaa"})

    def test_starts_as_loadm_would(self):
        self.record({0x4000: ENTRY_PROBE[:-1] + HELLO})
        _, fast = self.load()
        self.call("k7tool", "create", "-o", "fast.wav", "in.bin")
        _, plain = self.load()
        for ram in fast, plain:
            self.assertEqual(ram[0x223F:0x2241].hex(), "4000")
        state = [(ram[0x5000] & 0x50, ram[0x5001:0x5004], ram[0x5004] & 0x1F, ram[0x5005] & 0x3F,
                  ram[0x5100:0x5130], ram[0x5159:0x5181]) for ram in (fast, plain)]
        self.assertEqual(state[0], state[1])

    def test_the_border_shows_progress(self):
        self.record({0x4000: HELLO + random.Random(1).randbytes(4000)})
        borders = set()
        for seconds in [11, 13, 15]:
            self.call("mo5emu", "--headless", "--seconds", seconds, "--dump", "0xA7C0:1:port", "fast.wav")
            borders.add(self.read("port")[0] & 0x1E)
        self.assertEqual(len(borders), 3)

    def test_edges_keep_their_distance(self):
        for rate in [44100, 48000]:
            self.record(self.PROGRAM, f"--rate={rate}")
            with wave.open(str(self.dir / "fast.wav")) as sound:
                samples = array.array("h", sound.readframes(sound.getnframes()))
            edges = [n for n in range(1, len(samples)) if samples[n] * samples[n - 1] < 0]
            self.assertGreaterEqual(min(b - a for a, b in zip(edges, edges[1:])) / rate, 208e-6)

    def test_edges_keep_their_distance_in_a_lep(self):
        self.record(self.PROGRAM)
        self.call("k7tool", "create", "--turbo", "-o", "fast.lep", "in.bin")
        steps = array.array("b", self.read("fast.lep"))
        # A zero prolongs the level before it.
        self.assertGreaterEqual(min(abs(step) for step, after in zip(steps, steps[1:]) if step and after) * 50, 208)
        self.call("mo5emu", "--headless", "--until-text", "RUNNING", "fast.lep")


class KeptSample(TurboTest):
    """A tape as version 1 of the format was first written, with copies and a prefix code. Never make it anew."""
    TAPE = SOURCE / "tests" / "turbo" / "version-1.lep"

    def test_extracts(self):
        self.call("k7tool", "extract", self.TAPE)
        self.assertEqual(self.read("SAMPLE.BIN"), self.TAPE.with_suffix(".bin").read_bytes())

    def test_loads(self):
        self.call("mo5emu", "--headless", "--deck=free-running", "--until-text=RUNNING", self.TAPE)


class BadRead(TurboTest):
    def check(self, change):
        self.record({0x4000: HELLO + random.Random(1).randbytes(2000)})
        self.alter(change=lambda samples: change(samples, len(samples) - 3 * 44100))
        screen, _ = self.load(typed=LOAD, until="--until-text=try again")
        self.assertNotIn("RUNNING", screen)


add_cases(BadRead, {
    "cut": lambda samples, at: samples[:at],
    "dropout": lambda samples, at: samples[:at] + array.array("h", [0] * 400) + samples[at + 400:],
    "an edge is lost": lambda samples, at: samples[:at] + samples[at + 28:],
    "a splice": lambda samples, at: samples[:at] + samples[at + 22000:],
}, BadRead.check)


class Refusals(TurboTest):
    def check(self, case):
        segments, words = case
        self.write("in.bin", program_file(segments, 0x4000))
        self.refuse("k7tool", "create", "--turbo", "--bits=16", "-o", "fast.wav", "in.bin", saying=["in.bin", words])


add_cases(Refusals, {
    "no room": ({0x2600: bytes(0xA000 - 0x2600)}, "leaves free"),
    "not RAM": ({0x4000: HELLO, 0xA7C0: b"\0"}, "not RAM"),
    "work area": ({0x4000: HELLO, 0x1FFF: b"\0"}, "$1F40-$1FFF"),
}, Refusals.check)


class InMame(TurboTest):
    def check(self, case):
        speed, sign = case
        data = HELLO + mixture(10, 2500)
        self.record({0x4000: data})
        self.alter(speed, lambda samples: [sign * sample for sample in samples])
        with Mame(self, tape="fast.wav") as mame:
            mame.type(LOAD)
            mame.run_until_text("RUNNING", seconds=30)
            self.assertEqual(mame.read(0x4000, len(data)), data)


add_cases(InMame, {"mame fast": (1.08, 1), "mame slow and inverted": (0.92, -1)}, InMame.check)
