"""Going backwards over a minute of a busy program, and what the debugger costs going forwards."""
import os
import subprocess
from pathlib import Path

from tests.bench.measure import measure, show
from tests.support import environment

# It never waits, and makes calls; `rare` is written once, at the start.
PROGRAM = """
        org     $4000
start   inc     rare
        bsr     work
work    ldx     #0
row     bsr     paint
        cmpx    #8000
        bne     row
        inc     often
        bra     work
paint   ldb     #40
cell    lda     ,x
        adda    often
        sta     ,x+
        decb
        bne     cell
        rts
rare    fcb     0
often   fcb     0
        end     start
"""

# What is measured, the commands before it, and the command.
SEARCHES = [
    ("reverse-step", [], "reverse-step"),
    ("reverse-continue, a write 60 s back", ["watch rare"], "reverse-continue"),
    ("reverse-continue, watching a busy byte with a condition", ["watch *100 if x == 0"], "reverse-continue"),
    ("reverse-continue, a condition on a busy routine", ["break paint if x == 1"], "reverse-continue"),
    ("reverse-continue, a condition in the innermost loop", ["break cell if b == 99"], "reverse-continue"),
    ("reverse-finish, a call 60 s back", ["advance row"], "reverse-finish"),
]


def cpu_seconds(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def time_searches(folder: Path) -> None:
    with subprocess.Popen(["mo5emu", "--headless", "--debug", "busy.elf"], cwd=folder, env=environment(), text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=1) as debugger:
        def run(*commands: str) -> float:
            assert debugger.stdin is not None and debugger.stdout is not None
            start = cpu_seconds(debugger.pid)
            debugger.stdin.write("\n".join(commands) + "\necho done\\n\n")
            while (line := debugger.stdout.readline()) != "done\n":
                assert line, "mo5emu has gone"
            return cpu_seconds(debugger.pid) - start

        for what, before, command in SEARCHES:
            run("delete", "start", "run-for 60", *before)
            show(what, run(command), "s", at_most=0.5)


def main(folder: Path) -> None:
    (folder / "busy.asm").write_text(PROGRAM)
    subprocess.run(["as6809", "-f", "elf", "-g", "-o", "busy.elf", "busy.asm"], cwd=folder, env=environment(), check=True)
    time_searches(folder)

    debugged = measure("mo5emu", "--headless", "--batch", "--ex", "run-for 120", "busy.elf", folder=folder, runs=3)
    show("memory with a full history", debugged.mebibytes, "MiB", at_most=64)
    show("speed with --debug", 120 / debugged.seconds, "x")
    for what, options in (("--check", ["--check"]), ("--profile", ["--profile", os.devnull]), ("no debugging", [])):
        cost = measure("mo5emu", "--headless", "--seconds", 60, *options, "busy.elf", folder=folder, runs=3)
        show(f"speed with {what}", 60 / cost.seconds, "x")
