"""What k7tool writes, and what it cleans, is loaded by the 6809 itself."""
from tests.k7tool.recordings import RecordingTest
from tests.k7tool.tapes import TAPES, vector
from tests.mame import Mame
from tests.support import add_cases


class Loading(RecordingTest):
    def run_tape(self, tape, *words):
        self.call("mo5emu", "--headless", "--seconds=40", "--until-text=PATTERN OK", *words, tape)

    def without_motor_control(self, words):
        self.k7tool("create", "-o", *words, TAPES / "pattern.bin")
        self.run_tape(words[0], "--deck=free-running")

    def test_degraded_recording(self):
        self.write("rom.wav", vector("pattern.wav"))
        for speed in [0.85, 1.15]:
            self.run_tape(self.degrade("rom.wav", before=f"speed {speed} highpass 200 lowpass 3000", rate=11025,
                                       hiss=12, hum=0.5, speech="left"))

    def test_in_mame(self):
        self.k7tool("create", "-o", "out.wav", TAPES / "pattern.bin")
        with Mame(self, tape="out.wav") as mame:
            mame.type('LOADM"",,R\n')
            mame.run_until_text("PATTERN OK", seconds=15)


add_cases(Loading, {words: words.split() for words in [
    "out.wav", "out.lep", "out.flac --invert --channel=right", "out.wav --baud=1600", "out.wav --baud=920",
    "out.wav --rate=8000", "out.lep --baud=1600", "out.wav --turbo",
]}, Loading.without_motor_control)
