"""What holds for all the examples: the Makefile's goals, --check, leaving, and the manual's page."""
from tests.examples.example import NAMES, ExampleTest, tap
from tests.support import SOURCE, add_cases

# Something of everything that an example reacts to.
BUSY_USER = [word for n, key in enumerate("1 2 3 8 T R Q 0 RAZ SPACE SPACE LEFT P P".split())
             for word in tap(1 + n, key)] + \
            ["--joystick=+2:0:up+fire", "--joystick=+3:1:down+left", "--joystick=+4:0:none",
             "--joystick=+4:1:none", "--pen=+2:0,8:down", "--pen=+3:319,174:down", "--pen=+4:90,190:down"]


class Goals(ExampleTest):
    def check(self, name):
        self.copy(name)
        self.call("make", "-s")
        self.assertIn(f"{name}.k7", self.files())
        shown = self.call("make", "-s", "run", "EMUFLAGS=--headless --seconds=+1 --print-screen").out
        self.assertNotIn("LOADM", shown)
        self.assertRegex(shown, "[A-Za-z]{4}")
        stopped = self.call("make", "-s", "debug", "EMUFLAGS=--headless", stdin="quit\n").out
        self.assertRegex(stopped, r"\w+\.asm:\d+")
        self.call("make", "-s", "wav", "clean")
        self.assertEqual([file for file in self.files() if not file.endswith((".asm", ".inc"))], ["Makefile"])


class CleanUnderCheck(ExampleTest):
    def check(self, name):
        self.build(name, f"{name}.k7")
        result = self.call("mo5emu", "--headless", "--check", "--seconds=+25", *BUSY_USER, f"{name}.k7")
        self.assertEqual(result.err, "")


class StopLeaves(ExampleTest):
    def check(self, name):
        self.build(name)
        self.assertRegex(self.play(2, *tap(1, "STOP")).text, r"^\s*OK\s*$")


class Manual(ExampleTest):
    def test_names_every_example(self):
        page = (SOURCE / "docs" / "examples.md").read_text()
        for name in NAMES:
            self.assertIn(f"`{name}`", page)


add_cases(Goals, {name: name for name in NAMES}, Goals.check)
add_cases(CleanUnderCheck, {name: name for name in NAMES}, CleanUnderCheck.check)
add_cases(StopLeaves, {name: name for name in ("joystick", "noises", "paint", "raster", "sine")},
          StopLeaves.check)
