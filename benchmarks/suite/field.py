"""Problems as people bring them: crowded targets, rough densities, ties and concave costs."""

from __future__ import annotations

from .measure import ROOT, Bench, example
from .report import ABSENT, row, table

POT_WIDTH = 64
TIME_LIMIT = 5


def cases(bench: Bench) -> None:
    columns = ("case", "Catchment", "bounds apart", f"after {TIME_LIMIT} s", f"POT, width {POT_WIDTH}", "its error")
    table("Hard cases, each the first solve of a JVM", *columns)
    for path in sorted((ROOT / "examples/field").glob("*.json")):
        problem = example(f"field/{path.stem}")
        ours = bench.solve(problem, 0, 1, heap="2g")
        early = ours if ours.seconds < 0.6 * TIME_LIMIT else bench.solve(problem | {"timeLimit": TIME_LIMIT}, 0, 1)
        theirs = bench.peer("ot", problem, POT_WIDTH)
        error = f"{abs(theirs.cost / ours.cost - 1):.0e}" if theirs else ""
        row(path.stem, ours, f"{ours.gap:.0e}", f"{early.gap:.0e}", theirs or ABSENT, error)
