"""Reports on work that takes long."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

# Most problems are solved before anyone wonders, and those show nothing.
_QUIET_SECONDS = 2.0

# A log keeps every line, so it gets few.
_LOG_SECONDS = 10.0


@dataclass(frozen=True)
class Progress:
    """The level that is being worked on, from 1, and the best bounds on the cost so far, if there are any."""

    level: int = 0
    lower: float | None = None
    upper: float | None = None


# It is called with the latest state whenever that changes, and about once a second besides.
Listener = Callable[[Progress], object]


@contextmanager
def reporting(choice: bool | Listener) -> Iterator[Listener]:
    """The user's own listener, or one that writes to standard error, or one that does nothing."""
    if callable(choice):
        yield choice
    elif not choice or sys.stderr is None:
        yield lambda progress: None
    else:
        line = _Line()
        try:
            yield line.show
        finally:
            line.erase()


class _Line:
    """On a terminal or in a notebook, one line that is drawn again and again. Elsewhere, a new one now and then."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._due = _QUIET_SECONDS
        self._live = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._width = 0

    def show(self, progress: Progress) -> None:
        seconds = time.monotonic() - self._started
        if seconds < self._due:
            return
        text = f"catchment: {seconds:.0f} s, " + (f"level {progress.level}" if progress.level else "starting")
        if progress.lower is not None and progress.upper is not None:
            text += f", cost {progress.lower:.8g} to {progress.upper:.8g}"
        if self._live:
            self._width = max(self._width, len(text))
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        else:
            self._due = seconds + _LOG_SECONDS
            print(text, file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
