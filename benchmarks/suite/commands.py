"""Whole commands, from a cold JVM to its exit."""

from __future__ import annotations

import time

from .measure import ROOT, Bench, Timing, run
from .report import row, table


def whole(bench: Bench) -> None:
    table("Whole commands on five-euclidean", "command", "time", "peak MB")
    for name in ("solve", "submit"):
        times = []
        for _ in range(bench.repeats):
            start = time.perf_counter()
            (result,), megabytes = run(
                [str(ROOT / "catchment"), name, str(ROOT / "examples/scale/five-euclidean.json"), "--json"], {}
            )
            times.append(time.perf_counter() - start)
        row(name, Timing(times, result["transportCost"], megabytes, result), f"{megabytes:.0f}")
