"""How the time changes with targets, threads and a good start."""

from __future__ import annotations

import random

from .measure import Bench, example, scattered
from .report import ABSENT, Curves, plot, row, table

# The cost, its peer's name and module, and the most targets that the peer is given.
RIVALRIES = [("sqeuclidean", "pysdot", "pysdot", 100_000), ("euclidean", "POT, width 128", "ot", 1000)]
POT_WIDTH = 128


def targets(bench: Bench) -> None:
    table("Time against targets: uniform density", "cost", "targets", "Catchment", "growth", "peak MB", "peer")
    curves: Curves = {}
    for cost, rival, module, most in RIVALRIES:
        ours = curves.setdefault(f"Catchment, {cost}", [])
        theirs = curves.setdefault(f"{rival}, {cost}", [])
        for count in (100, 1000, 10_000, 100_000):
            problem = scattered(count, cost)
            timing = bench.solve(problem, warm_ups=min(40, 30_000 // count), repeats=1 if count > 10_000 else 0)
            peer = bench.peer(module, problem, POT_WIDTH) if count <= most else None
            growth = f"{timing.seconds / ours[-1][1]:.0f}×" if ours else ""
            row(
                cost,
                count,
                timing,
                growth,
                f"{timing.megabytes:.0f}",
                f"{rival}: {peer or ABSENT}" if count <= most else "",
            )
            ours.append((count, timing.seconds))
            theirs.extend([(count, peer.seconds)] if peer else [])
    plot(bench.plots, "time-against-targets", "targets", "seconds", curves)


def threads(bench: Bench) -> None:
    table("Threads", "case", "one", "two", "ratio")
    for name, warm_ups in (
        ("uniform-10000-euclidean", 1),
        ("blobs-1000-euclidean", 1),
        ("cube-80-euclidean", 2),
        ("uniform-10000-sqeuclidean", 8),
    ):
        one, two = (bench.solve(example(f"scale/{name}"), warm_ups, threads=count) for count in (1, 2))
        row(name, one, two, f"{one.seconds / two.seconds:.2f}×")


def warm_start(bench: Bench) -> None:
    table(
        "From the last shifts, after 1% of the targets moved a tenth of their spacing", "case", "cold", "warm", "ratio"
    )
    blobs = {"density": example("scale/blobs-1000-euclidean")["density"]}
    cases = [
        (10_000, "uniform", "euclidean", 2),
        (10_000, "uniform", "sqeuclidean", 8),
        (1000, "blobs", "euclidean", 2),
        (1000, "blobs", "sqeuclidean", 8),
    ]
    for count, density, cost, warm_ups in cases:
        problem = scattered(count, cost) | (blobs if density == "blobs" else {})
        shifts = [cell["shift"] for cell in bench.solve(problem, 0, 1).result["cells"]]
        draw = random.Random(1)
        for target in draw.sample(problem["targets"], count // 100):
            target["position"] = [x + draw.uniform(-0.1, 0.1) / count**0.5 for x in target["position"]]
        cold, warm = bench.solve(problem, warm_ups), bench.solve(problem | {"shifts": shifts}, 2 * warm_ups)
        row(f"{count} targets, {density}, {cost}", cold, warm, f"{cold.seconds / warm.seconds:.1f}×")
