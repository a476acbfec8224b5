"""Runs Catchment and its peers, each in a process of its own, for their times and peak memory."""

from __future__ import annotations

import functools
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
Problem = dict[str, Any]

# A child's peak memory starts at its parent's, so a small process stands between this one and what is measured.
WITH_PEAK = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


@dataclass(frozen=True)
class Timing:
    times: list[float]
    cost: float
    megabytes: float
    result: dict[str, Any]
    first: float = 0

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    @property
    def gap(self) -> float:
        return float(1 - self.result["bounds"]["lower"] / self.result["bounds"]["upper"])

    def __str__(self) -> str:
        spread = f" ± {(max(self.times) - min(self.times)) / 2 / self.seconds:.0%}" if len(self.times) > 1 else ""
        stop = "" if self.result.get("converged", True) else f" ({self.result['stopReason']})"
        return f"{self.seconds:.3g} s{spread}{stop}"


def example(name: str) -> Problem:
    """A problem from examples/, with the files that it names made absolute."""
    path = ROOT / "examples" / f"{name}.json"
    problem: Problem = json.loads(path.read_text())
    if isinstance(problem["targets"], str):
        problem["targets"] = str(path.parent / problem["targets"])
    if "file" in problem.get("density", {}):
        problem["density"]["file"] = str(path.parent / problem["density"]["file"])
    return problem


def scattered(count: int, cost: str) -> Problem:
    """Seeded targets all over the unit square."""
    draw = random.Random(count).random
    return {"cost": cost, "targets": [{"position": [draw(), draw()]} for _ in range(count)]}


def run(command: list[str], environment: dict[str, str]) -> tuple[list[dict[str, Any]], float]:
    """The JSON lines that a command prints, and its peak resident megabytes."""
    done = subprocess.run(
        [sys.executable, "-c", WITH_PEAK, *command], capture_output=True, text=True, env=os.environ | environment
    )
    if done.returncode not in (0, 3):
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-2000:]}")
    *lines, peak = done.stdout.splitlines()
    return [json.loads(line) for line in lines if line.startswith("{")], int(peak) / (
        1 << 20 if sys.platform == "darwin" else 1 << 10
    )


@functools.cache
def python_with(module: str) -> str | None:
    """A Python that has a module: this one, or the system's, where Debian installs."""
    for python in (sys.executable, "/usr/bin/python3"):
        if (
            Path(python).exists()
            and not subprocess.run([python, "-c", f"import {module}"], capture_output=True).returncode
        ):
            return python
    return None


class Bench:
    def __init__(self, repeats: int, plots: Path | None) -> None:
        self.repeats = repeats
        self.plots = plots
        self.folder = tempfile.TemporaryDirectory(prefix="catchment-bench-")

    def __enter__(self) -> Bench:
        # The first use builds, which must not count toward a solve's memory.
        subprocess.run([ROOT / "catchment", "--version"], check=True, stdout=subprocess.DEVNULL)
        return self

    def __exit__(self, *_: object) -> None:
        self.folder.cleanup()

    def write(self, problem: Problem) -> str:
        path = Path(self.folder.name, "problem.json")
        path.write_text(json.dumps(problem))
        return str(path)

    def solve(
        self, problem: Problem, warm_ups: int = 3, repeats: int = 0, threads: int = 0, heap: str = "1g"
    ) -> Timing:
        """Solves again and again in one JVM, and keeps the `solveSeconds` that come after the warm-up."""
        command = [str(ROOT / "catchment"), "solve", "--json", *(["--threads", str(threads)] if threads else [])]
        files = [self.write(problem)] * (warm_ups + (repeats or self.repeats))
        results, megabytes = run(command + files, {"JAVA_OPTS": f"-Xmx{heap}"})
        times = [result["solveSeconds"] for result in results[warm_ups:]]
        return Timing(times, results[-1]["transportCost"], megabytes, results[-1], results[0]["solveSeconds"])

    def first_solve(self, problem: Problem, heap: str = "1g") -> Timing:
        """Solves once in each of several new JVMs."""
        runs = [self.solve(problem, 0, 1, heap=heap) for _ in range(self.repeats)]
        return replace(runs[-1], times=[one.seconds for one in runs])

    def peer(self, module: str, problem: Problem, width: int = 0, repeats: int = 1) -> Timing | None:
        """Runs `ot` or `pysdot`, or returns None where it is not installed."""
        python = python_with(module)
        if python is None:
            return None
        script = str(Path(__file__).with_name("peer.py"))
        runs, megabytes = run([python, script, module, self.write(problem), str(width), str(repeats)], {})
        return Timing([one["seconds"] for one in runs], runs[-1]["cost"], megabytes, {})
