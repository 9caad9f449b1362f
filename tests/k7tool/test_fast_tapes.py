"""Turbo tapes as k7tool reads them back, and signals in a code that it does not know."""
import json
import random

from tests.k7tool.recordings import RecordingTest
from tests.k7tool.tapes import (LEADER, binary, blocks, edge_times, lep, noise, square_wave, tape_file, vector,
                                with_gaps, write_wav)
from tests.support import add_cases

PROGRAM = binary((0x4000, noise(1500) + bytes(300)), (0x7000, b"text " * 50), entry=0x4010)


class Turbo(RecordingTest):
    def setUp(self):
        super().setUp()
        self.write("game.bin", PROGRAM)
        self.k7tool("create", "--turbo", "-o", "fast.wav", "game.bin")

    def comes_back(self, degradation):
        self.assertEqual(self.extracted(self.degrade("fast.wav", **degradation)), {"GAME.BIN": PROGRAM})

    def test_list_shows_the_program(self):
        [file] = json.loads(self.k7tool("list", "--json", "fast.wav").out)["files"]
        self.assertEqual((file["turbo"], file["size"], file["entry"], file["damaged"]),
                         (True, len(PROGRAM), 0x4010, False))

    def test_conversions(self):
        self.assertNotIn("CLEAR", self.k7tool("convert", "-v", "fast.wav", "fast.lep").out)
        self.k7tool("convert", "fast.lep", "again.flac")
        self.assertEqual(self.as_k7("again.flac"), tape_file(PROGRAM))
        self.k7tool("convert", "--turbo", "converted.k7", "again.wav")
        self.assertEqual(self.read("again.wav"), self.read("fast.wav"))
        self.refuse("k7tool", "convert", "--rate=8000", "fast.wav", "coarse.wav", saying="too few")

    def test_only_a_lone_program_is_sped_up(self):
        self.write("two.k7", tape_file(PROGRAM) * 2)
        self.refuse("k7tool", "convert", "--turbo", "two.k7", "two.wav", saying="one machine-code file")

    def test_random_programs_and_speeds(self):
        chance = random.Random(2)
        for pulse in [150, 227, 300, 417, 463, 500]:
            program = binary((chance.randrange(0x2600, 0x9000), chance.randbytes(chance.choice([1, 700]))))
            self.write("game.bin", program)
            self.write("menu.bas", "1 END\n")
            self.k7tool("create", f"--turbo-pulse={pulse}", "-o", "out.wav", "game.bin", "menu.bas")
            self.k7tool("convert", "out.wav", "again.wav")
            self.assertEqual(self.extracted("again.wav"), {"GAME.BIN": program, "MENU.BAS": b"1 END\n"}, pulse)

    def test_damage(self):
        samples = self.read("fast.wav")[44:]
        hole = len(samples) - 2 * 44100
        for spoilt in [samples[:hole], samples[:hole] + b"\x80" * 50 + samples[hole + 50:]]:
            write_wav(self.dir / "in.wav", spoilt)
            self.refuse("k7tool", "check", "in.wav", saying=["GAME.BIN", "turbo block"])
            self.assertEqual(list(self.extracted("in.wav", status=1)), ["GAME.damaged.BIN"])
            self.as_k7("in.wav", status=1)
            self.k7tool("check", "converted.k7", status=1)

    def test_what_follows_the_program_is_not_lost(self):
        private = LEADER + b"\xc3\xa5" + noise(100)
        write_wav(self.dir / "in.wav", self.read("fast.wav")[44:] + square_wave(edge_times([private])))
        self.assertEqual(self.extracted("in.wav"), {"GAME.BIN": PROGRAM, "loose-2.raw": private})

    def test_corrupt_flac_after_the_program(self):
        self.write("menu.bas", "1 END\n")
        self.k7tool("create", "--turbo", "--file-gap=20s", "-o", "both.wav", "game.bin", "menu.bas")
        self.sox("both.wav -b 16 in.flac vol 0.5 dither -p 10")
        whole = self.read("in.flac")
        self.write("in.flac", whole[:len(whole) * 2 // 3] + bytes(len(whole) // 3))
        self.refuse("k7tool", "check", "in.flac", saying="corrupt")


add_cases(Turbo, {
    "slow and inverted": {"before": "speed 0.85", "after": "vol -1"},
    "fast and narrow": {"before": "speed 1.08 lowpass 3000"},
    "hiss": {"hiss": 12},
    "hum and offset": {"hum": 1, "after": "vol 0.1 dcshift 0.2"},
    "clipped": {"before": "lowpass 4000", "after": "vol 10"},
    "22 kHz": {"rate": 22050},
    "lossy, with speech": {"speech": "left", "form": "ogg"},
    "all": {"before": "speed 1.08 sinc -3500 highpass 50", "hiss": 12, "hum": 0.5, "speech": "right"},
}, Turbo.comes_back)


class UnknownCode(RecordingTest):
    def test_it_is_named_and_passed_on(self):
        times = edge_times(with_gaps(blocks(vector("pattern.bin")), 500_000))
        code = [300 + 300 * (byte % 3) for byte in noise(3000)]
        times.append(times[-1] + 1_000_000)
        for interval in code:
            times.append(times[-1] + interval)
        self.write("in.lep", lep([50 * round(time / 50) for time in times]))
        self.assertIn("unknown signal", self.k7tool("list", "in.lep").out)
        self.k7tool("check", "in.lep")
        self.k7tool("convert", "in.lep", "out.lep")
        self.assertIn(bytes(interval // 50 for interval in code[1:]),
                      bytes(abs(byte) for byte in memoryview(self.read("out.lep")).cast("b")))
        self.assertIn("left out", self.k7tool("convert", "in.lep", "out.k7").err)
