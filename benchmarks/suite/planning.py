"""Limits, siting and periodic domains."""

from __future__ import annotations

import math
from pathlib import Path

from .measure import Bench, Problem, example, scattered
from .report import row, table

IMAGE_SIDE = 512


def with_max(problem: Problem, room: float) -> Problem:
    """The same targets, which may together take this many times a density of mass 1."""
    share = room / len(problem["targets"])
    return problem | {"targets": [target | {"max": share} for target in problem["targets"]]}


def variants(bench: Bench) -> None:
    table("Limits and periodic domains, against the plain problem", "problem", "plain", "with", "time", "ratio")
    towns = {"density": example("field/towns-spread-300-euclidean")["density"]}
    for name, plain in (
        ("1000 targets, euclidean", scattered(1000, "euclidean")),
        ("1000 targets, sqeuclidean", scattered(1000, "sqeuclidean")),
        ("100 targets over towns, euclidean", scattered(100, "euclidean") | towns),
    ):
        changes = {"slack 0.1": plain | {"slack": 0.1}, "periodic": plain | {"periodic": True}}
        if "density" in plain:
            changes["slack 0.5, reach 0.2"] = plain | {"slack": 0.5, "reach": 0.2}
        else:
            changes["max, 20% spare"] = with_max(plain, 1.2)
            changes["max, 20% short"] = with_max(plain, 0.8)
        base = bench.solve(plain, 5)
        for change, problem in changes.items():
            timing = bench.solve(problem, 5)
            row(name, base, change, timing, f"{timing.seconds / base.seconds:.1f}×")


def siting(bench: Bench) -> None:
    table("Siting under the squared cost, each the first solve of a JVM", "problem", "time", "rounds", "cost")
    image = Path(bench.folder.name, "waves.csv")
    steps = [step / IMAGE_SIDE for step in range(IMAGE_SIDE)]
    shades = ([max(0, 0.5 + 0.6 * math.sin(9 * x * y + 3 * x) * math.cos(7 * y)) for x in steps] for y in steps)
    image.write_text("\n".join(",".join(f"{shade:.4f}" for shade in line) for line in shades))
    for name, count, density in (
        ("12 districts over towns", 12, {"density": example("field/towns-spread-300-euclidean")["density"]}),
        ("1,000 targets, uniform", 1000, {}),
        ("20,000 dots from a 512 × 512 image", 20_000, {"density": {"type": "raster", "file": str(image)}}),
    ):
        timing = bench.solve({"cost": "sqeuclidean", "targets": {"count": count}} | density, 0, 1)
        row(name, timing, timing.result["relocation"]["rounds"], f"{timing.cost:.4g}")
