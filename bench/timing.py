"""What the benchmarks share: running a program and measuring it."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


@dataclass
class Run:
    finished: bool  # With exit code 0, within its time limit.
    wall: float
    cpu: float
    megabytes: float
    output: str


def run(command: list[str], folder: Optional[Path] = None, limit: float = 600, stdin: str = "") -> Run:
    """Runs a program in a process group of its own, which is killed at the limit."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, text=True, start_new_session=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
        assert child.stdin and child.stdout
        timer = threading.Timer(limit, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        child.stdin.write(stdin)
        child.stdin.close()
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
    return Run(child.returncode == 0, wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def must(command: list[str], folder: Optional[Path] = None) -> Run:
    result = run(command, folder)
    if not result.finished:
        sys.exit(f"{' '.join(command)} failed:\n{result.output[-2000:]}")
    return result


def quickest(runs: list[Run]) -> Run:
    return min(runs, key=lambda one: one.wall)


def have_pvs() -> bool:
    found = shutil.which("proveit") is not None and "PVS_LIBRARY_PATH" in os.environ
    if not found:
        print("PVS is left out: it needs proveit on PATH and NASALib on PVS_LIBRARY_PATH.")
    return found


def theory(name: str, definitions: list[str]) -> str:
    return "\n".join([f"{name} : THEORY BEGIN IMPORTING reals@sqrt", *definitions, f"END {name}", ""])


def surd_argument() -> str:
    if len(sys.argv) < 2:
        sys.exit(f"Usage: {sys.argv[0]} SURD")
    return str(Path(sys.argv[1]).resolve())


def coq_seconds(folder: Path) -> list[float]:
    """The time that coqc takes for each file of an output folder, in order."""
    files = [line for line in (folder / "_CoqProject").read_text().splitlines() if line.endswith(".v")]
    return [must(["coqc", name], folder).wall for name in files]


def pvs_seconds(folder: Path, name: str) -> float:
    """The time of `proveit -l` on a file, in a folder where PVS has not been yet. Every formula must be proved."""
    return must(["proveit", "-l", name], folder).wall
