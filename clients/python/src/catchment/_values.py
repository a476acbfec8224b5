"""The parts of a result. Their fields are those of `result.json`, in Python's spelling."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Bounds:
    """They hold the true cost, converged or not, and unpack as `lower, upper`.

    `proven` is false where the integration error in them is a cautious estimate.
    """

    lower: float
    upper: float
    proven: bool

    def __iter__(self) -> Iterator[float]:
        return iter((self.lower, self.upper))

    def __getitem__(self, index: int) -> float:
        return (self.lower, self.upper)[index]


@dataclass(frozen=True)
class Cell:
    """A target and what it gets. `mass` is its share of the whole, and `amount` the same in the density's units."""

    id: str
    position: tuple[float, ...]
    target_mass: float
    mass: float
    amount: float
    shift: float | None
    cost: float
    farthest: float | None
    centroid: tuple[float, ...] | None
    neighbors: tuple[str, ...]
    min: float | None
    max: float | None
    start: tuple[float, ...] | None


@dataclass(frozen=True)
class Wasserstein:
    order: float
    distance: float


@dataclass(frozen=True)
class Unserved:
    """What no target takes: all places where the least cost minus shift is over `threshold`."""

    mass: float
    amount: float
    threshold: float | None


@dataclass(frozen=True)
class Relocation:
    rounds: int
    start_cost: float
    settled: bool


@dataclass(frozen=True)
class Whole:
    """The figures of the plan in which no point or region is split.

    No whole plan that keeps the limits and serves as much costs less than `lower_bound`, and `feasible` says whether
    this one keeps them. With exact masses both are None.
    """

    transport_cost: float
    mass_error: float
    moved: int
    lower_bound: float | None = None
    feasible: bool | None = None


@dataclass(frozen=True)
class Current:
    """The present plan. `loads` has what each target takes in it, in the density's units."""

    transport_cost: float
    loads: tuple[float, ...]


@dataclass(frozen=True)
class Changes:
    """The number of points or regions that leave their present targets, and the amount that leaves."""

    count: int
    amount: float


@dataclass(frozen=True, eq=False)
class Assignments:
    """Who goes where: an entry for each point or region, and each target that gets some of it.

    `point` and `target` are places from 0, and the target of what is unserved is -1. `share` is of that point,
    `amount` is in the density's units, and `cost` is for one unit. If the problem has `current`, `was` is the place of
    the present target, or -1 if there is none among the targets.
    """

    point: NDArray[np.intp]
    target: NDArray[np.intp]
    share: NDArray[np.float64]
    amount: NDArray[np.float64]
    cost: NDArray[np.float64]
    was: NDArray[np.intp] | None = None
