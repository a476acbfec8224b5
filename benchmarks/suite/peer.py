"""Solves a benchmark problem with POT or pysdot, and prints each run's time and cost.

Arguments: `ot` or `pysdot`, the problem file, POT's grid width, and the number of runs. The domain is the unit box.
"""

from __future__ import annotations

import json
import sys
import time
from typing import Any

import numpy as np


def read(path: str) -> tuple[str, Any, Any]:
    """The cost's name, the targets, and the pixels with their rows from the bottom up, or None."""
    with open(path) as file:
        problem = json.load(file)
    named = problem["targets"]
    targets = (
        np.loadtxt(named, delimiter=",", skiprows=1)
        if isinstance(named, str)
        else np.array([target["position"] for target in named])
    )
    pixels = np.loadtxt(problem["density"]["file"], delimiter=",")[::-1] if "density" in problem else None
    return problem.get("cost", "euclidean"), targets, pixels


def with_pot(cost: str, targets: Any, pixels: Any, width: int) -> tuple[float, float]:
    """Times `ot.emd` alone, between box centres and targets."""
    import ot

    axes = np.meshgrid(*[(np.arange(width) + 0.5) / width] * targets.shape[1])
    centres = np.stack([axis.ravel() for axis in axes], axis=1)
    masses = np.ones(len(centres))
    if pixels is not None:
        masses = pixels.reshape(width, len(pixels) // width, width, -1).sum(axis=(1, 3)).ravel()
    costs = ot.dist(centres, targets, metric=cost)
    start = time.perf_counter()
    plan = ot.emd(masses / masses.sum(), np.full(len(targets), 1 / len(targets)), costs, numItermax=2**31 - 1)
    return time.perf_counter() - start, float(np.vdot(plan, costs))


def with_pysdot(_cost: str, targets: Any, pixels: Any, _width: int) -> tuple[float, float]:
    """Times `adjust_weights` alone, at its default tolerance."""
    from pysdot import OptimalTransport
    from pysdot.domain_types import ConvexPolyhedraAssembly, ScaledImage

    if pixels is None:
        domain = ConvexPolyhedraAssembly()
        domain.add_box([0] * targets.shape[1], [1] * targets.shape[1])
    else:
        domain = ScaledImage([0, 0], [1, 1], pixels / pixels.mean())
    transport = OptimalTransport(targets, np.zeros(len(targets)), domain, linear_solver="Scipy")
    start = time.perf_counter()
    transport.adjust_weights()
    return time.perf_counter() - start, float(transport.pd.second_order_moments().sum())


if __name__ == "__main__":
    solve = {"ot": with_pot, "pysdot": with_pysdot}[sys.argv[1]]
    for _ in range(int(sys.argv[4])):
        seconds, found = solve(*read(sys.argv[2]), int(sys.argv[3]))
        print(json.dumps({"seconds": seconds, "cost": found}), flush=True)
