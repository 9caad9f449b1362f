"""The cycles that monitor calls take, as multiples of those of Thomson's monitor."""
from pathlib import Path

from tests.bench.measure import show
from tests.firmware.costs import JOBS
from tests.firmware.machine import MonitorTest


def main(folder: Path) -> None:
    test = MonitorTest()
    test.dir = folder
    for name, (job, least, most) in JOBS.items():
        machine = test.start()
        job(machine)
        nearest = min(max(machine.cycles, least), most)
        show(f"{name}: {machine.cycles} cycles", machine.cycles / nearest, "times", at_most=1.25)
        test.doCleanups()
