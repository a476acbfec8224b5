"""Shares a density among targets at the least transport cost, with bounds that hold.

>>> import catchment
>>> result = catchment.solve([[0.25, 0.5], [0.75, 0.5]], cost="sqeuclidean")
>>> round(result.transport_cost, 4)
0.1042
"""

from ._errors import CatchmentError, CatchmentWarning, InvalidProblemError, NoSuchFileError, NotConvergedWarning
from ._gateway import Client
from ._local import Local
from ._progress import Progress
from ._result import Result
from ._values import Assignments, Bounds, Cell, Changes, Current, Relocation, Unserved, Wasserstein, Whole

solve = Local().solve

__all__ = [
    "Assignments",
    "Bounds",
    "CatchmentError",
    "CatchmentWarning",
    "Cell",
    "Changes",
    "Client",
    "Current",
    "InvalidProblemError",
    "Local",
    "NoSuchFileError",
    "NotConvergedWarning",
    "Progress",
    "Relocation",
    "Result",
    "Unserved",
    "Wasserstein",
    "Whole",
    "solve",
]
