"""What every test module uses: where things are, and a test case that runs the real programs."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
VECTORS = SOURCE / "tests" / "vectors"
BUILD = Path(os.environ.get("MO5KIT_BUILD", SOURCE / "build")).resolve()
BIN = BUILD / "bin"

# Only there to end a hang: no test passes or fails by its speed.
TIME_OUT = 300

# A sanitizer's report must not look like the status 1 of a clean refusal.
SANITIZER_STATUS = 99


def environment(**changes):
    """The environment of a user who has our programs on the PATH, and no display or ROM."""
    env = {name: value for name, value in os.environ.items()
           if name not in ("MO5_ROM", "DISPLAY", "WAYLAND_DISPLAY", "MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
    env["PATH"] = os.pathsep.join([str(BIN), env["PATH"], "/usr/games"])
    env["ASAN_OPTIONS"] = f"exitcode={SANITIZER_STATUS}"
    env["UBSAN_OPTIONS"] = f"exitcode={SANITIZER_STATUS}:halt_on_error=1:print_stacktrace=1"
    env.update(changes)
    return env


def built_with(feature):
    """Whether configure found an optional part: SDL, EDIT, JANSSON, ZIP, WASM or CMOCKA."""
    return f"#define HAVE_{feature} 1" in (BUILD / "config.h").read_text()


def sanitized():
    """Whether the programs were built with ASan, which cannot start under `ulimit -v`."""
    return any(line.startswith("CFLAGS") and "-fsanitize=" in line
               for line in (BUILD / "Makefile").read_text().splitlines())


def add_cases(test_class, cases, check):
    """Gives the class one test for each name and value in `cases`, which calls check(self, value)."""
    assert cases, f"no cases for {test_class.__name__}"
    for name, value in cases.items():
        identifier = "".join(c if c.isalnum() else "_" for c in name)
        assert not hasattr(test_class, f"test_{identifier}"), f"two cases are named {name}"
        setattr(test_class, f"test_{identifier}", lambda self, value=value: check(self, value))


class ProgramTest(unittest.TestCase):
    """Each test gets an empty folder, `self.dir`, in which its commands run."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="mo5kit-test-")
        self.addCleanup(folder.cleanup)
        self.dir = Path(folder.name)

    def need(self, *programs):
        """Skips the test for a user who lacks one of these programs."""
        for program in programs:
            if shutil.which(program, path=environment()["PATH"]) is None:
                self.skipTest(f"{program} is not installed")

    def need_feature(self, feature):
        if not built_with(feature):
            self.skipTest(f"built without {feature}")

    def write(self, name, contents):
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def read(self, name):
        return (self.dir / name).read_bytes()

    def files(self):
        """Everything in the folder, hidden files too."""
        return sorted(str(path.relative_to(self.dir)) for path in self.dir.rglob("*") if path.is_file())

    def call(self, *command, status=0, stdin=b"", env=None, cwd=None, **options):
        """Runs a command and checks its status (None: any that is not a crash).

        The result has `stdout` and `stderr` as bytes, and `out` and `err` as text.
        """
        words = [str(word) for word in command]
        result = subprocess.run(words, input=stdin.encode() if isinstance(stdin, str) else stdin,
                                capture_output=True, cwd=cwd or self.dir, timeout=TIME_OUT,
                                env=environment(**(env or {})), check=False, **options)
        result.out = result.stdout.decode(errors="replace")
        result.err = result.stderr.decode(errors="replace")
        crashed = result.returncode < 0 or result.returncode == SANITIZER_STATUS
        if result.returncode != status and (status is not None or crashed):
            self.fail(f"{' '.join(words)}: status {result.returncode}, wanted {status}\n"
                      f"{result.out[-3000:]}{result.err[-6000:]}")
        return result

    def refuse(self, *command, saying, status=1, **options):
        """Checks that a command fails, says each of `saying`, and leaves no new file."""
        before = self.files()
        result = self.call(*command, status=status, **options)
        for words in [saying] if isinstance(saying, str) else saying:
            self.assertIn(words, result.err)
        self.assertEqual(self.files(), before)
        return result
