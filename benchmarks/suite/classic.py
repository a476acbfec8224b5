"""The classic method beside the paper's own figures, and beside the hybrid method."""

from __future__ import annotations

import math

from .measure import Bench, Problem, example
from .report import row, table

# The problem, its exact cost, and the errors in the paper's Table 3 by the exponent of the resolution.
TABLE_THREE = [
    ("figure-4a-two-targets", 0.3159707808963017, {9: 8.42e-6, 12: 1.32e-7, 15: 2.06e-9}),
    ("figure-4b-grid", (math.sqrt(2) + math.asinh(1)) / 24, {9: 2.02e-5, 12: 3.15e-7, 15: 4.93e-9}),
    ("figure-4c-ties", 19 / 48, {9: 8.66e-6, 12: 1.35e-7, 15: 2.06e-9}),
]

# Seconds and megabytes for five targets in the paper's Table 5.
TABLE_FIVE = {12: (0.855, 24.5), 14: (4.497, 98.2), 16: (28.1, 394), 18: (132, 1572), 20: (640.7, 6310)}


def classic(problem: Problem, exponent: int) -> Problem:
    return problem | {"method": "classic", "resolution": 1 << exponent}


def table_three(bench: Bench) -> None:
    table("Error in the cost, beside the paper's Table 3", "problem", "resolution", "paper", "classic", "hybrid")
    for name, exact, errors in TABLE_THREE:
        problem = example(f"paper/{name}")
        for exponent, papers in errors.items():
            settings = (classic(problem, exponent), problem | {"resolution": 1 << exponent})
            row(
                name,
                f"2^{exponent}",
                f"{papers:.2e}",
                *(f"{abs(bench.solve(one, 0, 1).cost - exact):.1e}" for one in settings),
            )


def against_hybrid(bench: Bench) -> None:
    table("Both methods on five-euclidean, to bounds 1e-8 apart", "classic", "hybrid", "ratio")
    problem = example("scale/five-euclidean") | {"tolerance": 1e-8}
    slow, fast = bench.solve(problem | {"method": "classic"}, 2), bench.solve(problem, 100)
    row(slow, fast, f"{slow.seconds / fast.seconds:.0f}×")


def sweeps(bench: Bench) -> None:
    table(
        "Classic against the resolution, in a heap of 2500 MB",
        "problem",
        "resolution",
        "time",
        "peak MB",
        "paper's time",
        "paper's MB",
    )

    def measure(name: str, exponent: int, seconds: float, megabytes: float | None) -> None:
        timing = bench.solve(classic(example(name), exponent), 1 if seconds < 30 else 0, 1, heap="2500m")
        row(
            name.split("/")[1],
            f"2^{exponent}",
            timing,
            f"{timing.megabytes:.0f}",
            f"{seconds:.3g} s",
            f"{megabytes:.0f}" if megabytes else "",
        )

    for exponent, (seconds, megabytes) in TABLE_FIVE.items():
        measure("scale/five-euclidean", exponent, seconds, megabytes)
    measure("scale/uniform-128-euclidean", 11, 22.4, None)
    for exponent in (6, 7, 8, 9):
        # The laws that the paper's Table 8 fits in three dimensions.
        width = 1 << exponent
        measure("paper/figure-9-cube", exponent, 6.878e-5 * width**2 * math.log(width), 2.341e-2 * width**2)
