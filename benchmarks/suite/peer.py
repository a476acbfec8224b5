"""Solves a benchmark problem with POT or pysdot, and prints each run's time and cost.

Arguments: `ot` or `pysdot`, the problem file, POT's grid width, and the number of runs. The domain is the unit box.
"""

from __future__ import annotations

import json
import sys
import time
from typing import Any

import numpy as np

NAMED = {"euclidean": (2, 1), "sqeuclidean": (2, 2), "manhattan": (1, 1), "chebyshev": (np.inf, 1)}


def read(path: str) -> tuple[dict[str, Any], Any, Any]:
    """The problem, its targets' positions, and their shares."""
    with open(path) as file:
        problem = json.load(file)
    named = problem["targets"]
    if not isinstance(named, str):
        return problem, np.array([target["position"] for target in named]), np.full(len(named), 1 / len(named))
    table = np.genfromtxt(named, delimiter=",", names=True)
    masses = table["mass"] if "mass" in table.dtype.names else np.ones(len(table))
    positions = np.stack([table[name] for name in table.dtype.names if name != "mass"], axis=1)
    return problem, positions, masses / masses.sum()


def pixels_of(density: dict[str, Any]) -> Any:
    """A raster, with its rows from the bottom up."""
    return np.loadtxt(density["file"], delimiter=",")[::-1]


def sources(density: dict[str, Any], dimension: int, width: int) -> tuple[Any, Any]:
    """A density's own points, or the centres of a grid's boxes; and their masses."""
    if density.get("type") == "points":
        table = np.loadtxt(density["file"], delimiter=",", skiprows=1)
        return table[:, :-1], table[:, -1]
    axes = np.meshgrid(*[(np.arange(width) + 0.5) / width] * dimension)
    centres = np.stack([axis.ravel() for axis in axes], axis=1)
    if density.get("type") == "raster":
        pixels = pixels_of(density)
        return centres, pixels.reshape(width, len(pixels) // width, width, -1).sum(axis=(1, 3)).ravel()
    if density.get("type") == "gaussian":
        return centres, np.exp(-(((centres - density["mean"]) / density["sigma"]) ** 2).sum(axis=1) / 2)
    return centres, np.ones(len(centres))


def with_pot(problem: dict[str, Any], targets: Any, shares: Any, width: int) -> tuple[float, float]:
    """Times `ot.emd` alone."""
    import ot
    from scipy.spatial.distance import cdist

    cost = problem.get("cost", "euclidean")
    p, power = NAMED[cost] if isinstance(cost, str) else (cost.get("p", 2), cost.get("power", 1))
    positions, masses = sources(problem.get("density", {}), targets.shape[1], width)
    costs = cdist(positions, targets, "minkowski", p=p) ** power
    start = time.perf_counter()
    plan = ot.emd(masses / masses.sum(), shares, costs, numItermax=2**31 - 1)
    return time.perf_counter() - start, float(np.vdot(plan, costs))


def with_pysdot(problem: dict[str, Any], targets: Any, _shares: Any, _width: int) -> tuple[float, float]:
    """Times `adjust_weights` alone, at its default tolerance."""
    from pysdot import OptimalTransport
    from pysdot.domain_types import ConvexPolyhedraAssembly, ScaledImage

    if "density" not in problem:
        domain = ConvexPolyhedraAssembly()
        domain.add_box([0] * targets.shape[1], [1] * targets.shape[1])
    else:
        pixels = pixels_of(problem["density"])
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
