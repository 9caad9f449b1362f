"""k7tool: the length of a tape, k7 to wav beside castool, and reading an hour of audio."""
import random
import resource
import shutil
import statistics
import subprocess
import wave
from pathlib import Path

from tests.bench.measure import measure, show
from tests.support import environment

SIZE = 30720
RUNS = 21


def run(folder: Path, *command: str) -> None:
    subprocess.run(command, cwd=folder, env=environment(), check=True, capture_output=True)


def seconds_of(path: Path) -> float:
    with wave.open(str(path)) as audio:
        return audio.getnframes() / audio.getframerate()


def conversion_time(folder: Path, *command: str) -> float:
    """Timed directly: measure() adds a process, which costs a tenth of what is timed here."""
    times = []
    for _ in range(RUNS):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run(folder, *command, "game.k7", "timed.wav")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
        (folder / "timed.wav").unlink()
    return statistics.median(times)


def writing(folder: Path) -> None:
    run(folder, "k7tool", "convert", "game.k7", "game.wav")
    show("30,720 bytes at 1200 baud", seconds_of(folder / "game.wav"), "s", at_most=235)
    run(folder, "k7tool", "convert", "--baud=1600", "game.k7", "quick.wav")
    show("the same at 1600 baud", seconds_of(folder / "quick.wav"), "s")
    ours = conversion_time(folder, "k7tool", "convert")
    show("k7tool, from that .k7 to .wav", ours * 1000, "ms")
    if shutil.which("castool", path=environment()["PATH"]) is not None:
        run(folder, "castool", "convert", "mo5", "game.k7", "theirs.wav")
        show("castool's tape of it", seconds_of(folder / "theirs.wav"), "s")
        show("k7tool's speed over castool's",
             conversion_time(folder, "castool", "convert", "mo5") / ours, "times", at_least=10)


def reading(folder: Path) -> None:
    (folder / "hour.k7").write_bytes((folder / "game.k7").read_bytes() * 16)
    for name in ["hour.wav", "hour.flac"]:
        run(folder, "k7tool", "convert", "--bits=16", "--channel=right", "hour.k7", name)
        cost = measure("k7tool", "check", name, folder=folder, runs=3)
        show(f"checking 62 minutes of stereo {Path(name).suffix}", cost.seconds, "s", at_most=10)
        show("its memory", cost.mebibytes, "MiB", at_most=64)
        (folder / name).unlink()


def main(folder: Path) -> None:
    (folder / "game.raw").write_bytes(random.Random(1).randbytes(SIZE))
    run(folder, "k7tool", "create", "--load=0x2600", "-o", "game.k7", "game.raw")
    writing(folder)
    reading(folder)
