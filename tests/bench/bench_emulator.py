"""Emulator: speed beside MAME, a tape loaded as a signal, and memory over a long run."""
import random
import shutil
import statistics
from pathlib import Path

from tests.bench.measure import measure, measure_once, show
from tests.support import VECTORS, environment

WORKLOADS = ["bench-alu", "bench-fill", "bench-dac"]
WORKLOAD_ADDRESS = 0x4000
ROUNDS = 3
OUR_SECONDS = 1000
MAME_SECONDS = 200  # from 300 on, MAME would wait for a key about the ROM's checksums

# A monitor that sets the system PIA up, copies the page at $F100 to $4000 and jumps there.
STUB = bytes.fromhex(
    "CC5F7F FDA7C0"  # ldd #$5F7F, std $A7C0
    "CC3E3F FDA7C2"  # ldd #$3E3F, std $A7C2
    "8EF100 CE4000"  # ldx #$F100, ldu #$4000
    "A680 A7C0 8CF200 26F7"  # lda ,x+, sta ,u+, cmpx #$F200, bne
    "7E4000")  # jmp $4000


def write_rom(workload: str, folder: Path) -> None:
    """The same two files serve both emulators."""
    page = bytearray(256)
    for line in (VECTORS / "probes" / f"{workload}.hex").read_text().splitlines():
        address, digits = line.split()
        start = int(address, 16) - WORKLOAD_ADDRESS
        page[start:start + len(digits) // 2] = bytes.fromhex(digits)
    (folder / "mo5").mkdir(exist_ok=True)
    (folder / "mo5" / "mo5.rom").write_bytes((STUB.ljust(256, b"\xff") + page).ljust(4094, b"\xff") + b"\xf0\x00")
    (folder / "mo5" / "basic5.rom").write_bytes(b"\xff" * 12288)


def our_speed(folder: Path) -> float:
    """By the CPU time of the whole process, start-up included."""
    command = ["mo5emu", "--rom", "mo5", "--benchmark", "--seconds", str(OUR_SECONDS)]
    return OUR_SECONDS / measure_once(command, folder).seconds


def mame_speed(folder: Path) -> float:
    """With MAME's start-up taken off."""
    def cpu_time(seconds: int) -> float:
        return measure_once(["env", "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy", "mame", "mo5", "-noreadconfig",
                             "-rompath", ".", "-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo",
                             "-extension", "", "-seconds_to_run", str(seconds)], folder).seconds

    return MAME_SECONDS / (cpu_time(MAME_SECONDS + 1) - cpu_time(1))


def compare_speeds(folder: Path) -> None:
    has_mame = shutil.which("mame", path=environment()["PATH"]) is not None
    if not has_mame:
        print("  MAME is not installed, so there is nothing to compare with (Debian package: mame)")
    for workload in WORKLOADS:
        write_rom(workload, folder)
        ours, theirs = [], []
        for _ in range(ROUNDS):
            ours.append(our_speed(folder))
            if has_mame:
                theirs.append(mame_speed(folder))
        show(f"{workload}, every frame and sample: times real time", statistics.median(ours), "x", at_least=250)
        if has_mame:
            show(f"{workload} in MAME: times real time", statistics.median(theirs), "x")
            show(f"{workload}: times MAME's speed", statistics.median(ours) / statistics.median(theirs), "x",
                 at_least=10)


def load_a_tape(folder: Path) -> None:
    rts = b"\x39"
    program = rts + random.Random(1).randbytes(30 * 1024 - 1)
    (folder / "big.raw").write_bytes(program)
    measure_once(["k7tool", "create", "-o", "big.k7", "--load", "0x2600", "--entry", "0x2600", "big.raw"], folder)
    measure_once(["k7tool", "convert", "big.k7", "big.wav"], folder)
    for tape in "big.k7", "big.wav":
        cost = measure("mo5emu", "--headless", "--until", "0x2600", "--seconds", 300,
                       "--dump", f"0x2600:{len(program)}:loaded", tape, folder=folder)
        if (folder / "loaded").read_bytes() != program:
            raise RuntimeError(f"{tape} did not load")
        show(f"30 KB tape loaded as a signal, from {Path(tape).suffix}", cost.seconds, "s", at_most=1)
    show("memory for that tape", cost.mebibytes, "MiB", at_most=32)


def run_for_long(folder: Path) -> None:
    write_rom("bench-dac", folder)
    for name, seconds in ("a minute", 60), ("two hours", 7200):
        cost = measure("mo5emu", "--rom", "mo5", "--benchmark", "--seconds", seconds, folder=folder, runs=1)
        show(f"memory after {name} of picture and sound", cost.mebibytes, "MiB", at_most=32)


def main(folder: Path) -> None:
    compare_speeds(folder)
    load_a_tape(folder)
    run_for_long(folder)
