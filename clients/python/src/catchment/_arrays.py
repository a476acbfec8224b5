"""Users' values as NumPy arrays, or a refusal that names the argument."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidProblemError

Floats = NDArray[np.float64]


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Tells an optional library's values without importing it: if it is not loaded, nobody has made one."""
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in classes))


def numbers(field: str, value: Any) -> Floats:
    """Doubles, with NaN for whatever is masked or missing."""
    try:
        if is_instance(value, "pandas", "Series", "DataFrame"):
            value = value.astype(object).where(value.notna(), np.nan) if value.isna().any(axis=None) else value
        array = np.asanyarray(value)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"its type is {array.dtype}")
        doubles = np.asarray(array, dtype=np.float64)
        return np.where(array.mask, np.nan, doubles) if isinstance(array, np.ma.MaskedArray) else doubles
    except (TypeError, ValueError) as error:
        raise InvalidProblemError(field, f"is not an array of real numbers ({error})") from None


def positions(field: str, value: Any) -> Floats:
    """A row for each point. A flat list is of points on a line."""
    array = numbers(field, value)
    rows = array[:, np.newaxis] if array.ndim == 1 else array
    if rows.ndim != 2 or len(rows) == 0 or not 1 <= rows.shape[1] <= 4:
        raise InvalidProblemError(
            field, f"has the shape {array.shape}; give a row for each point, with 1 to 4 coordinates"
        )
    return rows


def per_row(field: str, value: Any, rows: int) -> NDArray[Any]:
    """One value for each row, from that many or from one for all."""
    try:
        array: NDArray[Any] = np.asanyarray(value)
    except ValueError:
        raise InvalidProblemError(field, f"holds lists; give {rows:,} values, one for each row") from None
    if array.ndim == 0:
        return np.full(rows, array)
    if array.shape not in ((rows,), (rows, 1)):
        raise InvalidProblemError(field, f"has the shape {array.shape}; give {rows:,} values, one for each row")
    return array.reshape(rows)


def ids(field: str, value: Any, rows: int) -> list[str]:
    """An id for each row, as text. One that is None, NaN, NA or masked is empty."""
    names = per_row(field, value, rows)
    return ["" if name is None or name is np.ma.masked or str(name) in ("nan", "<NA>") else str(name) for name in names]
