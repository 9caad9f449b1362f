"""The audio and .lep files that k7tool writes, read here by the ROM's rule."""
import itertools
import random
import resource

from tests.k7tool.tapes import (DATA, LEADER, TAPES, TapeTest, binary, block, blocks, header, lep, noise, read_wav,
                                rom_edge_times, square_wave, tape_file, vector, write_wav)
from tests.support import add_cases

PARTS = blocks(binary((0x6000, noise(300))))
TAPE = b"".join(PARTS)


def runs(samples, rate):
    """(value, microseconds) for each stretch of equal samples."""
    return [(value, len(list(group)) * 1e6 / rate) for value, group in itertools.groupby(samples)]


def read_as_the_rom_does(pulses):
    """Waits for an edge, looks again 548 microseconds later; the bytes of each stretch between gaps."""
    found = []
    for is_gap, group in itertools.groupby(pulses, lambda pulse: pulse[0] == 0):
        lengths = iter(length for _, length in group)
        bits = "" if is_gap else "".join("1" if length < 548 and next(lengths) else "0" for length in lengths)
        found += [int(bits, 2).to_bytes(len(bits) // 8, "big")] if bits else []
    return found


class Audio(TapeTest):
    def audio(self, *words, tape=TAPE):
        self.k7tool("convert", self.write("in.k7", tape), "out.wav", *words)
        self.shape, self.channels = read_wav(self.dir / "out.wav")
        return runs(self.channels[0], self.shape.framerate)

    def gaps(self, *words, **options):
        return [round(length / 1000) for value, length in self.audio(*words, **options) if value == 0]

    def test_defaults(self):
        pulses = self.audio()
        self.assertEqual((self.shape.framerate, self.shape.nchannels), (44100, 1))
        self.assertEqual(read_as_the_rom_does(pulses), PARTS)
        self.assertAlmostEqual(sum(length for value, length in pulses if value), len(TAPE) * 8e6 / 1200, delta=100)

    def test_gaps(self):
        text = tape_file(b"x" * 300, kind=DATA, text=True)
        tape = TAPE + text + block(1) + LEADER + b"\xc3\xa5data"
        self.assertEqual(self.gaps(tape=tape), [1000, 1000, 60, 60, 3000, 3000, 3000, 3000, 3000, 500, 2000])
        self.assertEqual(self.gaps("--lead-in=0.1s", "--header-gap=200", "--block-gap=30ms", "--text-gap=400",
                                   "--file-gap=500", "--loose-gap=600", "--tail=700", tape=tape),
                         [100, 200, 30, 30, 500, 400, 400, 400, 500, 600, 700])

    def test_no_gap_in_private_data_that_starts_like_a_block(self):
        private = LEADER + b"\x3c\x5a\xff\x10" + noise(400)
        self.assertEqual(read_as_the_rom_does(self.audio(tape=TAPE + private)), [*PARTS, private])

    def test_speeds_and_rates(self):
        for baud, rate in [(1600, 44100), (1600, 48000), (920, 44100), (1200, 8000), (1200, 11025), (1200, 192000)]:
            pulses = self.audio(f"--baud={baud}", f"--rate={rate}", "--lead-in=5", "--header-gap=5", "--tail=5")
            self.assertEqual(self.shape.framerate, rate)
            self.assertEqual(read_as_the_rom_does(pulses), PARTS)
            self.assertAlmostEqual(sum(length for value, length in pulses if value) / len(TAPE) / 8, 1e6 / baud, delta=1)
            self.assertEqual(self.as_k7("out.wav"), TAPE)

    def test_level_and_polarity(self):
        usual = self.audio()
        self.assertEqual(self.audio("--invert"), [(-value, length) for value, length in usual])
        for level in ["50%", "0.5", "-6.02dB"]:
            self.audio("--level", level, "--bits=16")
            self.assertAlmostEqual(max(self.channels[0]), 0.5, places=3)
            self.assertEqual(min(self.channels[0]), -max(self.channels[0]))

    def test_channels(self):
        for bits in [8, 16]:
            self.audio(f"--bits={bits}")
            [mono] = self.channels
            silence = [0] * len(mono)
            for name, wanted in [("left", [mono, silence]), ("right", [silence, mono]), ("both", [mono, mono])]:
                self.audio("--channel", name, f"--bits={bits}")
                self.assertTrue(self.channels == wanted, name)

    def test_thirty_kilobytes_take_235_seconds_at_most(self):
        self.write("game.raw", noise(30720))
        self.k7tool("create", "--load=0x2600", "-o", "out.wav", "game.raw")
        self.assertLess(len(self.read("out.wav")) / 44100, 235)

    def test_one_file_for_each_part(self):
        second = tape_file(b"data", kind=DATA, text=True) + LEADER + b"\xc3\xa5private"
        self.k7tool("convert", "--split", self.write("in.k7", TAPE + second), "part.wav")
        self.assertEqual(self.files(), ["in.k7", "part-1.wav", "part-2.wav"])
        self.assertEqual([self.as_k7("part-1.wav"), self.as_k7("part-2.wav")], [TAPE, second])

    def test_recording_gets_safe_gaps_unless_its_timing_is_kept(self):
        self.k7tool("convert", TAPES / "pattern.wav", "new.wav")
        self.k7tool("convert", "--keep-timing", TAPES / "pattern.wav", "kept.wav")
        shape, [samples] = read_wav(self.dir / "new.wav")
        self.assertEqual([round(length / 1000) for value, length in runs(samples, shape.framerate) if value == 0],
                         [1000, 1000, 60, 60, 60, 2000])
        self.assertAlmostEqual(read_wav(self.dir / "kept.wav")[0].nframes, len(vector("pattern.wav")), delta=50)
        self.assertEqual(self.as_k7("kept.wav"), vector("pattern.k7"))

    def test_pipe(self):
        self.audio()
        self.assertEqual(self.k7tool("convert", "in.k7", "-", "-f", "wav").stdout, self.read("out.wav"))

    def test_lep(self):
        self.k7tool("convert", self.write("in.k7", TAPE), "out.lep")
        pulses = []
        for byte in memoryview(self.read("out.lep")).cast("b"):
            if byte == 0:
                pulses[-1][1] += 127 * 50
            else:
                pulses.append([1 if byte > 0 else -1, abs(byte) * 50])
        self.assertTrue(all(one[0] != other[0] for one, other in zip(pulses, pulses[1:])))
        self.assertEqual({level for level, length in pulses if length > 2000}, {1})
        self.assertEqual({length for _, length in pulses if length < 2000}, {400, 450, 800, 850})
        # A block's last pulse, if high, is one with the gap.
        parted = []
        for level, length in pulses:
            parted += [(level, 833), (0, length)] if length > 2000 else [(level, length)]
        bits = ""
        lengths = iter(parted)
        for level, length in lengths:
            bits += "" if level == 0 else "1" if length < 548 and next(lengths) else "0"
        for part in PARTS:
            self.assertIn("".join(f"{byte:08b}" for byte in part), bits)

    def test_full_disk_leaves_the_old_file(self):
        self.write("in.k7", TAPE)
        for name in ["out.wav", "out.flac", "out.lep", "out.k7"]:
            self.k7tool("convert", "in.k7", name)
            size = len(self.read(name))
            for room in [10, size // 2, size - 2]:
                self.write(name, "old")
                self.refuse("k7tool", "convert", "in.k7", name, saying=f"{name}: cannot write",
                            preexec_fn=lambda room=room: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
                self.assertEqual(self.read(name), b"old")


class RomEdges(TapeTest):
    def decoded(self, name):
        times = rom_edge_times(name)
        write_wav(self.dir / "in.wav", square_wave(times, hold=True))
        self.assertEqual(self.as_k7("in.wav"), vector(f"{name}.k7"))
        self.assertEqual(self.as_k7(self.write("in.lep", lep(times))), vector(f"{name}.k7"))


add_cases(RomEdges, {name: name for name in ["pattern", "keywords", "ascii"]}, RomEdges.decoded)


class RoundTrips(TapeTest):
    def survives(self, seed):
        chance = random.Random(seed)

        def payload():
            size = chance.choice([0, 1, 254, chance.randrange(255)])
            return chance.choice([chance.randbytes(size), bytes(size), b"\xff" * size, (block(0xFF) * 13)[:size]])

        tape = vector("pattern.k7")
        for _ in range(12):
            tape += chance.choice([block(0, header(chance.randbytes(8))), block(0xFF, payload()), block(1, payload()),
                                   block(chance.randrange(256), payload(), checksum_error=chance.randrange(256)),
                                   LEADER + b"\xc3\x5a" + chance.randbytes(chance.randrange(1, 400))])
        self.write("in.k7", tape)
        for name in ["out.wav", "out.flac", "out.lep"]:
            self.k7tool("convert", "in.k7", name, "--file-gap=100", "--text-gap=100",
                        *chance.choice([["--invert"], ["--baud=1600"], ["--rate=8000"], ["--channel=right"]]))
            self.k7tool("convert", "--force", name, "back.k7")
            self.assertEqual(self.read("back.k7"), tape, name)


add_cases(RoundTrips, {f"seed {seed}": seed for seed in range(12)}, RoundTrips.survives)
