"""The assembler, on large generated sources."""
import hashlib
import subprocess
import sys
from pathlib import Path

from tests.bench.measure import Cost, measure, show

GENERATOR = Path(__file__).resolve().parent / "gen-big-asm"

# Of what lwasm makes of the same sources.
DIGESTS = {
    20000: "afcc019522dd932d01ebda5c3ee8c5ef10debb15",
    200000: "e6c854cd5ad0893f56a29dd6100323de3a4d76af",
}
RUNS = 15


def generate(folder: Path, name: str, *arguments: str) -> str:
    with (folder / name).open("wb") as source:
        subprocess.run([sys.executable, str(GENERATOR), *arguments], stdout=source, check=True)
    return name


def assemble(folder: Path, source: str, *flags: str) -> Cost:
    return measure("as6809", "-w", *flags, "-o", "big.bin", source, folder=folder, runs=RUNS)


def assemble_and_verify(folder: Path, lines: int) -> Cost:
    cost = assemble(folder, generate(folder, f"{lines}.asm", str(lines)))
    if hashlib.sha1((folder / "big.bin").read_bytes()).hexdigest() != DIGESTS[lines]:
        raise RuntimeError(f"the output for {lines} lines is not lwasm's")
    return cost


def main(folder: Path) -> None:
    small = assemble_and_verify(folder, 20000)
    large = assemble_and_verify(folder, 200000)
    show("20,000 lines, with lwasm's SHA-1", small.seconds, "s")
    show("200,000 lines, with lwasm's SHA-1", large.seconds, "s", at_most=0.2)
    show("200,000 lines, memory", large.mebibytes, "MiB", at_most=60)
    show("200,000 lines against 20,000", large.seconds / small.seconds, "times", at_most=11)
    optimised = assemble(folder, "200000.asm", "-O")
    show("-O against the default, 200,000 lines", optimised.seconds / large.seconds, "times", at_most=3)

    overlay = generate(folder, "overlay.asm", "200000", "--overlay")
    dense = assemble(folder, overlay)
    show("200,000 lines that are all code", dense.seconds, "s")
    show("-O against the default, all code", assemble(folder, overlay, "-O").seconds / dense.seconds,
         "times", at_most=3)
