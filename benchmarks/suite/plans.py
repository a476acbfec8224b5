"""Plans over points and whole regions, and how soon a time limit stops the work."""

from __future__ import annotations

import json
import random
from pathlib import Path

from .measure import Bench, Problem, Timing, scattered
from .report import ABSENT, row, table

TOWNS = 30
TIME_LIMIT = 2


def clustered(bench: Bench, count: int) -> Problem:
    """A density of seeded points in towns, with log-normal masses."""
    draw = random.Random(1)
    towns = [(draw.random(), draw.random(), draw.uniform(0.01, 0.09)) for _ in range(TOWNS)]
    path = Path(bench.folder.name, f"points-{count}.csv")
    with path.open("w") as file:
        file.write("x,y,mass\n")
        for x, y, spread in draw.choices(towns, k=count):
            file.write(f"{draw.gauss(x, spread)},{draw.gauss(y, spread)},{draw.lognormvariate(0, 1)}\n")
    return {"density": {"type": "points", "file": str(path)}}


def even(bench: Bench, count: int) -> Problem:
    """A density of seeded points of equal mass, all over the unit square."""
    draw = random.Random(2).random
    path = Path(bench.folder.name, f"even-{count}.csv")
    path.write_text("x,y,mass\n" + "".join(f"{draw()},{draw()},1\n" for _ in range(count)))
    return {"density": {"type": "points", "file": str(path)}}


def parcels(bench: Bench, columns: int, rows: int) -> Problem:
    """A density of whole regions that tile the unit square, with log-normal masses."""
    draw = random.Random(3)
    corners = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
    features = [
        {
            "type": "Feature",
            "properties": {"people": round(100 * draw.lognormvariate(0, 1))},
            "geometry": {"type": "Polygon", "coordinates": [[[(x + i) / columns, (y + j) / rows] for i, j in corners]]},
        }
        for x in range(columns)
        for y in range(rows)
    ]
    path = Path(bench.folder.name, "parcels.geojson")
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return {"density": {"type": "regions", "file": str(path), "mass": "people", "whole": True}}


def against(ours: Timing, theirs: Timing | None) -> str:
    if theirs is None:
        return ABSENT
    ratio = theirs.seconds / ours.seconds
    return f"{theirs}: {ratio:.3g}×, and the costs differ by {abs(theirs.cost / ours.cost - 1):.0e}"


def points(bench: Bench) -> None:
    table("Points, each the first solve of a JVM", "points", "targets", "cost", "Catchment", "peak MB", "POT")
    for count, targets, cost, offset in (
        (100_000, 200, "euclidean", 0),
        (100_000, 2000, "euclidean", 0),
        (100_000, 200, "manhattan", 1.5),
        (1_000_000, 200, "euclidean", 0),
        (1_000_000, 1000, "euclidean", 0),
    ):
        problem = scattered(targets, cost) | clustered(bench, count)
        for target in problem["targets"]:
            target["position"][0] += offset
        ours = bench.first_solve(problem, heap="2g" if count > 100_000 else "1g")
        peer = against(ours, bench.peer("ot", problem)) if (count, targets, offset) == (100_000, 200, 0) else ""
        row(count, targets, f"{cost}, far" if offset else cost, ours, f"{ours.megabytes:.0f}", peer)


def assignment(bench: Bench) -> None:
    table("As many points as targets, warm", "points", "Catchment", "POT")
    problem = scattered(500, "euclidean") | even(bench, 500)
    ours = bench.solve(problem, 300, 51)
    row(500, ours, against(ours, bench.peer("ot", problem, repeats=51)))


def whole(bench: Bench) -> None:
    table("Whole regions with 1% slack, each the first solve of a JVM", "regions", "targets", "time", "above its bound")
    for columns, rows, targets in ((20, 20, 12), (200, 150, 50)):
        timing = bench.first_solve(scattered(targets, "euclidean") | parcels(bench, columns, rows) | {"slack": 0.01})
        plan = timing.result["whole"]
        gap = f"{plan['transportCost'] / plan['lowerBound'] - 1:.1e}" if plan["feasible"] else "no plan"
        row(columns * rows, targets, timing, gap)


def limits(bench: Bench) -> None:
    table(f"With a timeLimit of {TIME_LIMIT} s, each the first solve of a JVM", "problem", "time", "bounds apart")
    for name, problem in (
        ("a count of 30,000", {"targets": {"count": 30_000}}),
        ("20,000 periodic targets with slack", scattered(20_000, "euclidean") | {"periodic": True, "slack": 0.1}),
        ("100,000 points to 2,000 targets", scattered(2000, "euclidean") | clustered(bench, 100_000)),
        ("a million points to 1,000 targets", scattered(1000, "euclidean") | clustered(bench, 1_000_000)),
    ):
        timing = bench.first_solve(problem | {"timeLimit": TIME_LIMIT})
        row(name, timing, f"{timing.gap:.0e}")
