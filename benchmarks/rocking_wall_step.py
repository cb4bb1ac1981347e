"""Times a step of East's Wall 1 on Wythe beside a step of peer/rocking_wall.py on OpenSeesPy.

    python benchmarks/rocking_wall_step.py

Run it with a Python that has openseespy. The engines take turns, on one thread each. Wythe's time
is the whole process, with its results file; OpenSeesPy's is its analysis alone.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ONE_THREAD = dict.fromkeys(("WYTHE_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


@dataclass
class Timing:
    """What one run cost."""

    steps: int
    seconds: float
    megabytes: float

    @property
    def step_ms(self) -> float:
        return 1000 * self.seconds / self.steps

    def __str__(self) -> str:
        return (
            f"{self.steps} steps in {self.seconds:.1f} s, {self.step_ms:.2f} ms a step, "
            f"{self.megabytes:.0f} MB"
        )


def measure(*command: str | Path) -> tuple[str, float, float]:
    """Returns a command's output, its seconds and its peak memory in MB."""
    started = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=os.environ | ONE_THREAD
    ) as process:
        assert process.stdout is not None
        output = process.stdout.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed:\n{output}")
    return output, time.perf_counter() - started, usage.ru_maxrss / 1024


def time_wythe(command: Path) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        output, seconds, megabytes = measure(
            command, "run", ROOT / "data/east2022/wall1.toml", "-o", Path(folder) / "wall1.h5"
        )
    return Timing(int(re.findall(r"'lateral', (\d+) steps", output)[0]), seconds, megabytes)


def time_opensees(system: str) -> Timing:
    output, _, megabytes = measure(
        sys.executable, ROOT / "benchmarks/peer/rocking_wall.py", "--system", system
    )
    report = json.loads(re.findall(r"^\{.*\}$", output, re.MULTILINE)[-1])
    return Timing(report["steps"], report["seconds"], megabytes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--wythe", type=Path, default=ROOT / "build/release/wythe")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument(
        "--system", default="SparseSYM", help="OpenSees's solver; this is its fastest"
    )
    arguments = parser.parse_args()
    ratios = []
    for _ in range(arguments.repeats):
        ours, theirs = time_wythe(arguments.wythe), time_opensees(arguments.system)
        print(f"Wythe       {ours}\nOpenSeesPy  {theirs}", flush=True)
        ratios.append(theirs.step_ms / ours.step_ms)
    print(f"A step costs 1/{statistics.median(ratios):.0f} of OpenSeesPy's (median).")


if __name__ == "__main__":
    main()
