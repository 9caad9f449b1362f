"""mo5emu as a program: start-up, loading, memory, and the window's pace and sound"""
import os
import random
import re
import select
import shutil
import statistics
import subprocess
import time
from pathlib import Path

from tests.bench.measure import measure, show
from tests.host.helpers import OPEN_PRINTER, TAPES
from tests.support import built_with, environment
from tests.tapes import binary, tape_file

RATE = 44100
WINDOW_SECONDS = 12
BEEP_SECONDS = 0.5013
FRAME_SECONDS = 0.019968
DEVICE_BUFFER_SECONDS = 0.01

# Twice a second it prints a line and, at the same moment, starts a quarter of a second of tone.
BEEPS = f"""
        include "mo5.inc"
        org     $4000
start   {OPEN_PRINTER}
        orcc    #$50
beep    ldb     #10
        CALL    PRCO
        ldx     #500
half    cmpx    #250
        bls     hush
        lda     SYS_PORTB
        eora    #1
        sta     SYS_PORTB
        bra     wait
hush    mul
        nop
        nop
wait    ldb     #194
spin    decb
        bne     spin
        leax    -1,x
        bne     half
        bra     beep
        end     start
"""


def headless(folder: Path) -> None:
    cost = measure("mo5emu", "--headless", "--until-return", TAPES / "pattern.bin", folder=folder, runs=15)
    show("start, run a small program, stop: CPU", 1000 * cost.seconds, "ms")
    program = binary((0x25A4, b"\x39" + random.Random(1).randbytes(30719)))
    (folder / "long.k7").write_bytes(tape_file("LONG", program))
    cost = measure("mo5emu", "--headless", "--until-return", "long.k7", folder=folder)
    show("load a 30 KB tape as a signal: CPU", cost.seconds, "s", at_most=1)
    show("load a 30 KB tape as a signal: memory", cost.mebibytes, "MiB", at_most=32)
    cost = measure("mo5emu", "--benchmark", "--seconds=1800", "--audio-out=/dev/null", folder=folder, runs=1)
    show("half an hour, with its sound written: memory", cost.mebibytes, "MiB", at_most=32)


def listen(lines: int, sound: int) -> tuple[list[float], list[tuple[float, int]], list[int]]:
    """When each line came; when each piece of sound came, with the count so far; the samples."""
    printed: list[float] = []
    pieces: list[tuple[float, int]] = []
    heard = bytearray()
    while True:
        for source in select.select([lines, sound], [], [])[0]:
            data = os.read(source, 1 << 16)
            if source == sound:
                heard += data
                pieces.append((time.monotonic(), len(heard) // 2))
            elif data:
                printed.append(time.monotonic())
            else:
                return printed, pieces, list(memoryview(heard).cast("h"))


def faults(tone: list[int]) -> int:
    """Half periods of a 500 Hz tone that have lost samples, or had silence put in."""
    turns = [i for i in range(1, len(tone)) if (tone[i - 1] < 0) != (tone[i] < 0)][20:-2]
    return sum(not 35 < later - turn < 53 for turn, later in zip(turns, turns[1:]))


def window(folder: Path, display: str) -> None:
    """SDL's "disk" driver stands in for a sound card: it takes samples at the pace of one."""
    (folder / "beeps.asm").write_text(BEEPS)
    subprocess.run(["as6809", "-o", "beeps.bin", "beeps.asm"], cwd=folder, env=environment(), check=True)
    os.mkfifo(folder / "sound")
    sound = os.open(folder / "sound", os.O_RDWR)
    command = ["mo5emu", "--scale=3", f"--seconds=+{WINDOW_SECONDS}", "--printer=-", "beeps.bin"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, env=environment(
            DISPLAY=display, SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE="sound")) as process:
        assert process.stdout is not None
        printed, pieces, samples = listen(process.stdout.fileno(), sound)
    os.close(sound)

    loud = bytes(abs(sample) > 1000 for sample in samples)
    tones = [match.span() for match in re.finditer(rb"\x01(?:\x00{0,4000}\x01)*", loud)][-len(printed) + 4:-1]
    delays = []
    for (start, _), when in zip(tones, printed[4:-1]):
        arrival, count = next(piece for piece in pieces if piece[1] > start)
        delays.append(arrival - (count - start) / RATE - when + DEVICE_BUFFER_SECONDS)
    speed = BEEP_SECONDS * (len(printed) - 5) / (printed[-1] - printed[4])
    clock = (pieces[-1][1] - pieces[9][1]) / RATE / (pieces[-1][0] - pieces[9][0])
    show("window: frames a second (the MO5 has 50.08)", speed / FRAME_SECONDS, "Hz")
    show("window: speed of the stand-in sound device", 100 * clock, "%")
    show("window: sound delay, the device's buffer included", 1000 * statistics.mean(delays), "ms", at_most=60)
    show(f"window: gaps in {len(tones)} tones", sum(faults(samples[start:end]) for start, end in tones), "", at_most=0)


def idle(folder: Path, display: str) -> None:
    costs = [measure("env", f"DISPLAY={display}", "SDL_AUDIODRIVER=dummy", "mo5emu", "--scale=3",
                     f"--seconds={seconds}", folder=folder, runs=1) for seconds in (1, 11)]
    show("window: CPU at the prompt", 10 * (costs[1].seconds - costs[0].seconds), "%")
    show("window: memory", costs[1].mebibytes, "MiB", at_most=32)


def main(folder: Path) -> None:
    headless(folder)
    if not built_with("SDL") or shutil.which("Xvfb") is None:
        print("  the window is left out: it needs SDL2 and Xvfb")
        return
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-noreset", "-nolisten", "tcp"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout is not None
            display = ":" + server.stdout.readline().strip()
            window(folder, display)
            idle(folder, display)
        finally:
            server.terminate()
