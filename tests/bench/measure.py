"""Measuring a command and showing a figure beside its target, for the bench_*.py modules."""
import os
import statistics
import subprocess
from pathlib import Path
from typing import NamedTuple, Optional, Union

from tests.support import environment


class Cost(NamedTuple):
    seconds: float  # of CPU, user and system
    mebibytes: float  # peak resident memory
    output: str


def measure_once(command: list[str], folder: Path) -> Cost:
    # GNU time gives the peak: a child of this process would count Python's own memory in it.
    peak = folder / "peak-memory"
    with subprocess.Popen(["time", "-f", "%M", "-o", str(peak), *command], cwd=folder, env=environment(),
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        assert process.stdout is not None
        output = process.stdout.read().decode(errors="replace")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise RuntimeError(f"{' '.join(command)}: status {process.returncode}\n{output}")
    return Cost(usage.ru_utime + usage.ru_stime, int(peak.read_text()) / 1024, output)


def measure(*command: Union[str, int, Path], folder: Path, runs: int = 5) -> Cost:
    """The median CPU time and the highest memory of several runs."""
    costs = [measure_once([str(word) for word in command], folder) for _ in range(runs)]
    return Cost(statistics.median(cost.seconds for cost in costs),
                max(cost.mebibytes for cost in costs), costs[-1].output)


def show(what: str, value: float, unit: str, at_most: Optional[float] = None,
         at_least: Optional[float] = None) -> None:
    verdict = ""
    if at_most is not None:
        verdict = f"target {at_most:g} or less: {'met' if value <= at_most else 'MISSED'}"
    if at_least is not None:
        verdict = f"target {at_least:g} or more: {'met' if value >= at_least else 'MISSED'}"
    print(f"  {what:<58} {value:>9.4g} {unit:<6} {verdict}".rstrip(), flush=True)
