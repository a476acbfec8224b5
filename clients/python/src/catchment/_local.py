"""Solving on this machine."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ._errors import InvalidProblemError
from ._jvm import jvm
from ._problem import Problem
from ._progress import Listener
from ._result import Result
from ._solver import Solver

# The JVM maps a larger file itself, so that it takes no memory on either side.
_LARGEST_COPIED = 16 << 20

# The most that a Java array can hold.
_LARGEST_SETTING = 2**31 - 9


@dataclass(frozen=True)
class Local(Solver):
    """Solves in the child JVM. `catchment.solve` is `Local().solve`.

    Args:
        threads: Default: one for each processor.
        max_targets: The limit on a problem's targets. Default: 1,000,000.
        max_pixels: The limit on its pixels. Default: 8192 by 8192.
    """

    threads: int | None = None
    max_targets: int | None = None
    max_pixels: int | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None and not (str(value).isdecimal() and 1 <= int(value) <= _LARGEST_SETTING):
                raise InvalidProblemError(name, f"is {value!r}; give a whole number from 1 to {_LARGEST_SETTING:,}")

    def _solve(self, problem: Problem, listener: Listener) -> Result:
        settings = (self.threads, self.max_targets, self.max_pixels)
        parts = [problem.text, *(str(setting or "").encode() for setting in settings)]
        for name, content in problem.files.named.items():
            if isinstance(content, Path) and content.stat().st_size > _LARGEST_COPIED:
                parts += [name.encode(), str(content).encode(), b""]
            else:
                parts += [name.encode(), b"", content.read_bytes() if isinstance(content, Path) else content]
        call = jvm().call("solve", parts, listener)
        return Result(call.answer, lambda name: call.follow_up("file", name.encode()), problem.files.paths())
