"""Catchment beside POT and pysdot."""

from __future__ import annotations

from .measure import Bench, Timing, example, scattered
from .report import ABSENT, Curves, plot, row, table

# The case, the width of POT's grid or 0 for pysdot, and the solves that warm the JVM up.
CASES = [
    ("uniform-128-euclidean", 256, 20),
    ("blobs-128-euclidean", 256, 8),
    ("cube-80-euclidean", 48, 3),
    ("uniform-1000-euclidean", 128, 8),
    ("uniform-10000-euclidean", 128, 1),
    ("blobs-1000-euclidean", 128, 1),
    ("uniform-10000-sqeuclidean", 0, 8),
    ("blobs-1000-sqeuclidean", 0, 8),
    ("cube-1000-sqeuclidean", 0, 8),
    ("uniform-100000-sqeuclidean", 0, 1),
]


def error(timing: Timing, reference: Timing) -> float:
    return abs(timing.cost / reference.cost - 1)


def against_peers(bench: Bench) -> None:
    table(
        "Against the peers",
        "case",
        "Catchment",
        "first solve",
        "bounds apart",
        "peak MB",
        "peer",
        "its time",
        "its error",
        "peak MB",
        "ratio",
    )
    for name, width, warm_ups in CASES:
        generated = name.startswith("uniform-100000")
        problem = scattered(100_000, "sqeuclidean") | {"massTolerance": 1e-8} if generated else example(f"scale/{name}")
        ours = bench.solve(problem, warm_ups)
        theirs = bench.peer("ot", problem, width) if width else bench.peer("pysdot", problem, repeats=bench.repeats)
        figures = [ABSENT, "", "", ""]
        if theirs:
            figures = [
                str(theirs),
                f"{error(theirs, ours):.0e}",
                f"{theirs.megabytes:.0f}",
                f"{theirs.seconds / ours.seconds:.3g}×",
            ]
        row(
            name,
            ours,
            f"{ours.first:.3g} s",
            f"{ours.gap:.0e}",
            f"{ours.megabytes:.0f}",
            f"POT, width {width}" if width else "pysdot",
            *figures,
        )


def error_against_time(bench: Bench) -> None:
    problem = example("scale/blobs-128-euclidean")
    reference = bench.solve(problem | {"tolerance": 1e-11}, 0, 1)
    runs: list[tuple[str, str, Timing | None]] = []
    for tolerance in (1e-2, 1e-4, 1e-6):
        loosened = problem | {"tolerance": tolerance, "massTolerance": min(1, 100 * tolerance)}
        runs.append(("Catchment, hybrid", f"tolerance {tolerance:.0e}", bench.solve(loosened, 6)))
    for width in (256, 1024, 4096):
        runs.append(
            (
                "Catchment, classic",
                f"width {width}",
                bench.solve(problem | {"method": "classic", "resolution": width}, 1, 1),
            )
        )
    runs += [("POT", f"width {width}", bench.peer("ot", problem, width)) for width in (32, 64, 128)]
    table("Error against time: blobs-128-euclidean", "solver", "setting", "time", "relative error")
    curves: Curves = {}
    for solver, setting, timing in runs:
        row(solver, setting, timing or ABSENT, f"{error(timing, reference):.0e}" if timing else "")
        curves.setdefault(solver, []).extend([(timing.seconds, error(timing, reference))] if timing else [])
    plot(bench.plots, "error-against-time", "seconds", "relative error in the cost", curves)
