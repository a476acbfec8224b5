"""What solving here and solving through a gateway share: the arguments, the errors and the warnings."""

from __future__ import annotations

import difflib
import os
import re
import warnings
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal

from numpy.typing import ArrayLike

from ._errors import InvalidProblemError
from ._problem import Problem, problem_of
from ._progress import Listener, reporting
from ._result import Result

# An array or a frame, a path, or the keys that a problem file would have.
Source = ArrayLike | os.PathLike[str] | Mapping[str, Any] | Sequence[Mapping[str, Any]]


class Solver(ABC):
    @abstractmethod
    def _solve(self, problem: Problem, listener: Listener) -> Result:
        """Solves, and stops the work if the wait is interrupted."""

    def solve(
        self,
        targets: Source,
        density: Source | None = None,
        *,
        points: Source | None = None,
        regions: Source | None = None,
        weights: ArrayLike | None = None,
        whole: bool | None = None,
        current: ArrayLike | Sequence[str | int | None] | None = None,
        move_cost: float | None = None,
        id: ArrayLike | None = None,
        position: Sequence[str | int] | None = None,
        mass: ArrayLike | None = None,
        min: ArrayLike | None = None,
        max: ArrayLike | None = None,
        fixed: ArrayLike | None = None,
        cost: str | Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
        domain: ArrayLike | Mapping[str, ArrayLike] | None = None,
        periodic: bool | Sequence[bool] | None = None,
        crs: object = None,
        nearest: bool | None = None,
        slack: float | None = None,
        reach: float | None = None,
        cutoff: float | None = None,
        relocate: bool | None = None,
        seed: int | None = None,
        method: Literal["hybrid", "classic"] | None = None,
        tolerance: float | None = None,
        mass_tolerance: float | None = None,
        resolution: int | None = None,
        time_limit: float | timedelta | None = None,
        max_boxes: int | None = None,
        shifts: ArrayLike | None = None,
        name: str | None = None,
        progress: bool | Listener = True,
        **keys: Any,
    ) -> Result:
        """Shares a density among targets at the least transport cost.

        Args:
            targets: An array with a row for each, a frame, a path, or the number of targets to place.
            density: A raster, as an array with its rows from the top or as a path; or terms as a problem file has
                them. Without it, `points` or `regions`, the density is uniform.
            points: Demand as points: an array with a row for each, a frame or a path.
            regions: Demand as polygons: a GeoDataFrame or a path.
            weights: The mass of each point or region, or the name of that column.
            whole: Whether to keep each point or region unsplit.
            current: The id of each point's or whole region's present target, or the name of that column. None, NaN
                and an empty text stand for no target.
            move_cost: What a unit of mass costs more if it leaves its present target.
            id, mass, min, max, fixed: A value for each target, one for all, or the name of that column. A single min
                or max is that of each target that has none of its own.
            nearest: Whether everyone goes to the cheapest target, with no masses or limits.
            cutoff: The most that a trip may cost, over points or whole regions.
            position: The names of the targets' columns of coordinates.
            cost: "euclidean" (the default), "sqeuclidean", "manhattan", "chebyshev", "geodesic", or terms such as
                `{"p": 3, "power": 2}`.
            domain: The least and the greatest corner of a box.
            progress: Whether long work reports on standard error; or a function that gets each `Progress`.

        The other arguments are the problem file's keys, which may also be spelt as they are there.

        Raises:
            InvalidProblemError: With the field at fault and the reason.
            CatchmentError: If the solver cannot be run or reached.
        """
        arguments = {key: value for key, value in locals().items() if key not in ("self", "progress", "keys")}
        try:
            problem = problem_of(arguments | keys)
            with reporting(progress) as listener:
                result = self._solve(problem, listener)
        except InvalidProblemError as error:
            raise _for_python(error, list(arguments), keys) from None
        for warning in result.warnings:
            warnings.warn(warning, stacklevel=2)
        return result


def _for_python(error: InvalidProblemError, known: list[str], others: Mapping[str, Any]) -> InvalidProblemError:
    """A refusal without its place in JSON that the user never saw, and with the nearest argument to a misspelt one."""
    reason = re.sub(r" \(line 1, column \d+\)$", "", error.reason)
    if error.field in others and "not a known key" in reason:
        near = difflib.get_close_matches(error.field, known, n=1)
        reason = "is not an argument of solve" + (f"; did you mean {near[0]}?" if near else "")
    return InvalidProblemError(error.field, reason)
