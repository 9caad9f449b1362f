"""Fast tapes: seconds of audio for 30,720 bytes"""
import random
import wave
import zlib
from pathlib import Path

from tests.bench.measure import measure, show
from tests.support import BUILD, SOURCE

SIZE = 30720


def typical(folder: Path) -> bytes:
    """Real 6809 code and graphics: the firmware, the examples and a picture. Noise makes up the size."""
    parts = [(BUILD / "firmware" / name).read_bytes().rstrip(b"\xFF")[:4096] for name in ("monitor.rom", "loader.rom")]
    for example in sorted(path.parent for path in (SOURCE / "examples").glob("*/Makefile")):
        measure("cp", "-R", example, ".", folder=folder, runs=1)
        measure("make", "-C", example.name, folder=folder, runs=1)
        measure("k7tool", "extract", "-C", "files", f"{example.name}/{example.name}.k7", folder=folder, runs=1)
    parts += [path.read_bytes() for path in sorted((folder / "files").iterdir())]
    measure("mo5emu", "--headless", "--seconds", "+1", "--dump", "0:8000:picture", "game/game.elf",
            folder=folder, runs=1)
    return b"".join([*parts, (folder / "picture").read_bytes(), random.Random(3).randbytes(SIZE)])[:SIZE]


def show_length(what: str, data: bytes, at_most: float, folder: Path) -> None:
    (folder / "raw").write_bytes(data)
    measure("k7tool", "create", "--turbo", "--load", "0x25A4", "-o", "fast.wav", "raw", folder=folder, runs=1)
    with wave.open(str(folder / "fast.wav")) as sound:
        seconds = sound.getnframes() / sound.getframerate()
    show(f"{what} (deflates to {len(zlib.compress(data, 9)) / len(data):.0%})", seconds, "s", at_most=at_most)


def main(folder: Path) -> None:
    show_length("random bytes", random.Random(1).randbytes(SIZE), 90, folder)
    show_length("code and graphics", typical(folder), 60, folder)
    show_length("12 values, with no repeats", bytes(random.Random(2).choices(range(12), k=SIZE)), 60, folder)
