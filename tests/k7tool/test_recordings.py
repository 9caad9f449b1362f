"""Reading recordings: degraded, which must come out whole, and damaged, which must never pass as good."""
import json
import random

from tests.k7tool.recordings import RATE, RecordingTest
from tests.k7tool.tapes import (DATA, LEADER, binary, blocks, edge_times, lep, noise, square_wave,
                                tape_file, vector, with_gaps, wobble, write_wav)
from tests.support import add_cases

PROGRAM = binary((0x6000, noise(400) + bytes(150) + b"\xff" * 150))
PARTS = blocks(PROGRAM)
PRIVATE = LEADER + b"\xc3\xa5" + noise(200)

DEGRADATIONS = {
    "8 kHz": {"rate": 8000},
    "11 kHz": {"rate": 11025},
    "192 kHz": {"rate": 192000},
    "inverted": {"after": "vol -1"},
    "quiet": {"after": "vol -50dB"},
    "clipped": {"before": "lowpass 3000", "after": "vol 20"},
    "offset": {"after": "vol 0.2 dcshift 0.5"},
    "hum": {"hum": 2},
    "hiss": {"hiss": 12},
    "hiss at 8 kHz": {"hiss": 12, "rate": 8000},
    "narrow band": {"before": "sinc -3000"},
    "telephone band": {"before": "highpass 300 lowpass 3000"},
    "slow": {"before": "speed 0.85"},
    "fast": {"before": "speed 1.15"},
    "fading": {"after": "tremolo 2 80"},
    "long silences": {"before": "pad 20 20", "rate": 22050, "hiss": 20},
    "speech on the left": {"speech": "left"},
    "speech on the right": {"speech": "right", "after": "vol 0.05"},
    "flac": {"form": "flac"},
    "ogg": {"form": "ogg"},
    "mp3": {"form": "mp3"},
    "all, fast": {"before": "speed 1.15 lowpass 3000 highpass 50", "rate": 22050, "hiss": 12, "hum": 0.5,
                  "after": "vol -0.1 dcshift 0.1", "speech": "left", "form": "flac"},
    "all, slow": {"before": "speed 0.85 sinc -3000", "rate": 8000, "hiss": 12, "hum": 0.3, "after": "vol 8",
                  "speech": "right"},
    "all, lossy": {"before": "speed 1.1 lowpass 3000", "hiss": 12, "hum": 0.5, "speech": "left", "form": "mp3"},
}


class Degraded(RecordingTest):
    def recovered(self, degradation):
        self.write("rom.wav", vector("pattern.wav"))
        wow_and_flutter = wobble(edge_times(with_gaps([*PARTS, PRIVATE])), (0.03, 1.5), (0.01, 15))
        write_wav(self.dir / "wobbly.wav", square_wave(wow_and_flutter))
        for name, wanted in [("rom.wav", vector("pattern.k7")), ("wobbly.wav", b"".join(PARTS) + PRIVATE)]:
            self.assertEqual(self.as_k7(self.degrade(name, **degradation)), wanted, name)

    def test_castool_audio(self):
        self.need("castool")
        tape = vector("pattern.k7") + vector("keywords.k7") + vector("ascii.k7")
        self.call("castool", "convert", "mo5", self.write("in.k7", tape), "theirs.wav")
        self.assertEqual(self.as_k7("theirs.wav"), tape)
        self.k7tool("check", "theirs.wav")

    def test_files_that_differ_in_channel_level_and_speed(self):
        self.write("rom.wav", vector("pattern.wav"))
        self.sox("rom.wav -b 16 first.wav speed 0.9 rate 44100 remix 1v0.5 0")
        self.sox("rom.wav -b 16 second.wav speed 1.1 rate 44100 remix 0 1v0.01")
        self.sox("first.wav second.wav first.wav all.wav")
        self.assertEqual(self.as_k7("all.wav"), vector("pattern.k7") * 3)

    def test_crosstalk_is_not_taken_for_the_data(self):
        self.write("rom.wav", vector("pattern.wav"))
        self.sox("-r 44100 -n -b 16 late.wav synth 4 sawtooth 200 vol 0.5 pad 2 0")
        self.sox("-M rom.wav late.wav -b 16 in.wav remix 1v0.02,2 1v0.5")
        self.assertEqual(self.as_k7("in.wav"), vector("pattern.k7"))

    def test_tones_in_the_gaps(self):
        for filler in [b"\0", b"\xff"]:
            parts = [item for part in PARTS for item in (filler * 40, part)] + [filler * 40]
            write_wav(self.dir / "in.wav", square_wave(edge_times(parts)))
            self.assertEqual(self.as_k7("in.wav"), b"".join(PARTS))

    def test_music_before_and_after(self):
        self.write("rom.wav", vector("pattern.wav"))
        self.sox("-r 44100 -n -b 16 music.wav synth 1 sine 1000 : synth 2 sawtooth 200:900 : synth 1 pinknoise")
        self.sox("music.wav rom.wav music.wav in.wav")
        self.assertEqual(self.as_k7("in.wav"), vector("pattern.k7"))

    def test_private_data_between_loud_noises(self):
        parts = [*blocks(binary((0x6000, b"9"))), PRIVATE, PRIVATE]
        samples = square_wave(edge_times(with_gaps(parts, 500_000)))
        loud = iter(noise(len(samples)))
        write_wav(self.dir / "in.wav", bytes(next(loud) if sample == 0x80 else sample for sample in samples))
        self.k7tool("convert", "--force", "in.wav", "out.k7")
        self.assertEqual(self.read("out.k7").count(PRIVATE), 2)

    def test_edges_of_one_direction_delayed(self):
        times = [time + 131 * (number % 2) for number, time in enumerate(edge_times(with_gaps(PARTS)))]
        write_wav(self.dir / "in.wav", square_wave(times))
        self.assertEqual(self.as_k7("in.wav"), b"".join(PARTS))
        self.assertEqual(self.as_k7(self.write("in.lep", lep(times))), b"".join(PARTS))

    def test_progress(self):
        write_wav(self.dir / "in.wav", square_wave(edge_times(with_gaps(PARTS)), 8000) + b"\x80" * 8000 * 60, 8000)
        self.assertIn("100%", self.k7tool("check", "-v", "in.wav").err)


add_cases(Degraded, DEGRADATIONS, Degraded.recovered)


class Damaged(RecordingTest):
    def spoil(self, samples, start, seconds, how):
        start, size = round(start * RATE), round(seconds * RATE)
        chance = random.Random(start)
        patch = {"silence": b"\x80" * size, "noise": chance.randbytes(size), "splice": b"", "click": b"\xff" * size}
        write_wav(self.dir / "in.wav", samples[:start] + patch[how] + samples[start + size:])

    def test_report_names_file_block_and_time(self):
        samples = vector("pattern.wav")[44:]
        for how, seconds in [("silence", 0.003), ("silence", 0.2), ("noise", 0.05), ("splice", 0.0502)]:
            self.spoil(samples * 2, 4.2, seconds, how)
            errors = self.k7tool("check", "in.wav", status=1).err.splitlines()
            self.assertEqual(len(errors), 1, errors)
            self.assertIn("in.wav: PATTERN.BIN, block 3, at 0:03.7: damaged", errors[0])

            recovered, whole = self.as_k7("in.wav", status=1), vector("pattern.k7") * 2
            self.assertEqual((recovered[:380], recovered[585:]), (whole[:380], whole[585:]))
            self.refuse("k7tool", "check", "converted.k7", saying="block 3")
            files = self.extracted("in.wav", status=1)
            self.assertEqual(sorted(files), ["PATTERN.BIN", "PATTERN.damaged.BIN"])
            self.assertEqual(files["PATTERN.BIN"], vector("pattern.bin"))

    def test_private_data_has_no_checksum_to_rely_on(self):
        samples = square_wave(edge_times(with_gaps([*blocks(binary((0x6000, b"9"))), PRIVATE])))
        for how, start, seconds in [("silence", 2, 0.01), ("silence", 2, 0.3), ("silence", 1.8025, 0.6),
                                    ("silence", 2.5025, 1), ("noise", 2, 0.01), ("noise", 1.3, 0.1),
                                    ("click", 2, 0.002)]:
            with self.subTest(how=how, start=start, seconds=seconds):
                self.spoil(samples, start, seconds, how)
                self.refuse("k7tool", "check", "in.wav", saying=["loose bytes", "damaged"])
                self.assertIn(PRIVATE[:70] if start > 1.7 else b"", self.as_k7("in.wav", status=1))

    def test_whole_block_gone(self):
        for parts, gap in [(PARTS, 60_000), (blocks(noise(700), kind=DATA, text=True), 934_000)]:
            for lost in range(len(parts)):
                timeline = with_gaps(parts, gap)
                timeline[2 * lost] = len(parts[lost]) * 8e6 / 1200
                self.write("in.lep", lep(edge_times(timeline)))
                result = self.k7tool("check", "in.lep", status=1)
                self.assertIn(f"block {lost + 1}" if lost else "header block is missing", result.err)

    def test_errors_that_cancel_in_the_checksum(self):
        # Two weak edges, each read the wrong way, add 3 to one byte and take 3 from another.
        contents = bytes([0x00, 0x55, 0x03, 0x55])
        good, bad = (tape_file(data, kind=DATA) for data in [contents, bytes([0x03, 0x55, 0x00, 0x55])])
        true, false = (square_wave(edge_times([tape])) for tape in [good, bad])
        write_wav(self.dir / "in.wav", bytes((4 * one + 5 * other) // 9 for one, other in zip(true, false)))
        self.refuse("k7tool", "check", "in.wav", saying="block 2")

    def test_recording_that_stops_early(self):
        self.write("in.wav", vector("pattern.wav")[:200_000])
        self.assertEqual(self.as_k7("in.wav", status=1)[:400], vector("pattern.k7")[:400])
        self.refuse("k7tool", "check", "in.wav", saying=["block 3", "cut short"])

    def test_corrupt_flac_between_files(self):
        self.k7tool("convert", self.write("in.k7", vector("pattern.k7") * 2), "in.flac")
        whole = self.read("in.flac")
        self.write("in.flac", whole[:len(whole) // 2] + bytes(len(whole) // 2))
        self.k7tool("check", "in.flac", status=1)

    def never_passes(self, how):
        """Whatever is not reported must be right, and one fault spoils two blocks at most."""
        chance = random.Random(how)
        contents = noise(600)
        parts = blocks(contents, kind=DATA)
        samples = square_wave(edge_times(with_gaps(parts) + with_gaps(PARTS)))
        for _ in range(25):
            start, seconds = chance.uniform(0.5, 5.3), chance.choice([0.0003, 0.001, 0.004, 0.03, 0.1])
            self.spoil(samples, start, seconds, how)
            case = f"{how} of {seconds} s at {start}"
            files = json.loads(self.k7tool("list", "--json", "in.wav").out)["files"]
            self.assertEqual((files[-1]["kind"], files[-1]["damaged"]), ("machine code", False), case)
            self.k7tool("convert", "--force", "in.wav", "out.k7")
            recovered = self.read("out.k7")
            self.assertGreaterEqual(sum(part[16:] in recovered for part in parts), len(parts) - 2, case)
            if not any(file["damaged"] for file in files):
                self.assertTrue(all(part[16:] in recovered for part in parts), case)
            elif not all(part[16:] in recovered for part in parts):
                self.k7tool("check", "out.k7", status=1)


add_cases(Damaged, {how: how for how in ["silence", "noise", "splice", "click"]}, Damaged.never_passes)
