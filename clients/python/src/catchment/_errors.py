"""The package's exceptions and warnings."""


class CatchmentError(Exception):
    """The work could not be done."""


class InvalidProblemError(CatchmentError, ValueError):
    """Bad input. `field` is its place in the problem, such as `targets[2].mass`, and `reason` says what to change."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}"


class NoSuchFileError(CatchmentError):
    """A result has no such file, as a 3-D result has no map."""


class CatchmentWarning(UserWarning):
    """Something to know about a result. `code` is the one that the manual lists."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class NotConvergedWarning(CatchmentWarning):
    """The work stopped before it met the tolerances. The bounds still hold."""
