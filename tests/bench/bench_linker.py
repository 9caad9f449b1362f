"""ld6809 on a program that fills the MO5's RAM, and with ten times the objects to choose from."""
import subprocess
from pathlib import Path

from tests.bench.measure import measure, show
from tests.support import environment

USED = 100  # objects
ROUTINES = 30  # in each


def module(number: int) -> str:
    """Each routine has a section, and calls its like in the next module of the same hundred."""
    following = number - number % USED + (number + 1) % USED
    return "".join(f" export r{number}_{i}\n import r{following}_{i},r{following}_{(i + 1) % ROUTINES}\n"
                   f" section s{number}_{i}\nr{number}_{i} lda #r{number}_{i}/256\n lbsr r{following}_{i}\n"
                   f" jmp r{following}_{(i + 1) % ROUTINES}\n" for i in range(ROUTINES))


def main(folder: Path) -> None:
    objects = [f"m{number}.o" for number in range(10 * USED)]
    for number, name in enumerate(objects):
        subprocess.run(["as6809", "-c", "-g", "-o", name, "-"], input=module(number).encode(), cwd=folder,
                       env=environment(), check=True)
    command = ["ld6809", "--gc-sections", "-e", "r0_0", "-Map", "game.map", "-o", "game.elf"]
    usual = measure(*command, *objects[:USED], folder=folder)
    large = measure(*command, *objects, folder=folder)
    show(f"{USED} objects, {USED * ROUTINES} sections", usual.seconds, "s")
    show(f"{USED} objects, memory", usual.mebibytes, "MiB")
    show("ten times the objects, time", large.seconds / usual.seconds, "times", at_most=12)
    show("ten times the objects, memory", large.mebibytes / usual.mebibytes, "times", at_most=12)
