"""Takes an example from a copy of its folder to a .wav, and runs that as a user would."""
import shutil
from types import SimpleNamespace

from tests.examples.senses import Picture, Sound
from tests.support import SOURCE, ProgramTest

NAMES = sorted(path.parent.name for path in (SOURCE / "examples").glob("*/Makefile"))


def tap(time, key):
    return [f"--key=+{time}:{key}", f"--key=+{time + 0.1:.2f}:none"]


class ExampleTest(ProgramTest):
    name = None

    def copy(self, name):
        self.name = name
        for path in (SOURCE / "examples" / self.name).iterdir():
            if path.name == "Makefile" or path.suffix in (".asm", ".inc"):
                shutil.copyfile(path, self.dir / path.name)

    def build(self, name=None, *goals):
        self.copy(name or self.name)
        made = self.call("make", "-s", *goals or ["wav"])
        self.assertEqual(made.err, "", "an example builds with no warning")

    def play(self, seconds, *script, file=None, sound=False):
        """Runs for so long after the program starts. The sound's times count from that start too."""
        if not (self.dir / "Makefile").exists():
            self.build()
        result = self.call("mo5emu", "--headless", f"--seconds=+{seconds}", "--print-screen",
                           "--screenshot=screen.png", *["--audio-out=heard.wav"] * sound, *script,
                           file or f"{self.name}.wav")
        return SimpleNamespace(text=result.out, picture=Picture.from_png(self.read("screen.png")),
                               sound=Sound.from_wav(self.dir / "heard.wav").keep_last(seconds) if sound else None)

    def assert_pitch(self, sound, start, length, wanted):
        """Within a quarter of a semitone."""
        self.assertAlmostEqual(sound.pitch(start, length), wanted, delta=0.015 * wanted, msg=f"at {start} s")
