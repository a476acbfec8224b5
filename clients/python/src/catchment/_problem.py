"""The arguments of `solve` as a problem's JSON and its files. What they mean is checked by the solver's own readers."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np

from . import _frames
from ._arrays import ids, is_instance, numbers, per_row, positions
from ._errors import InvalidProblemError
from ._files import Files

_TARGET_KEYS = (*_frames.TARGET_COLUMN_KEYS, "position")
_NO_LIMITS = {"min": 0.0, "max": math.inf}

# The arguments that go with points or regions, and their keys in that term.
_DEMAND_KEYS = {"weights": "mass", "whole": "whole", "current": "current"}


@dataclass(frozen=True)
class Problem:
    text: bytes
    files: Files


def problem_of(arguments: Mapping[str, Any]) -> Problem:
    """An argument that is None is left out. Any that is not known here is passed on as a key."""
    keys: dict[str, Any] = {}
    for name, value in _given(arguments).items():
        key = re.sub(r"_([a-z])", lambda found: found[1].upper(), name)
        if key in keys:
            raise InvalidProblemError(key, "is given twice, in two spellings; leave one out")
        keys[key] = value
    files = Files()
    shared = _shared_limits(keys)
    keys |= shared
    columns = {key: keys.pop(key) for key in _TARGET_KEYS if key in keys and key not in shared}
    if "targets" in keys:
        keys["targets"] = _targets(keys["targets"], columns, shared, files)
    _refuse_places(keys)
    if density := _density(keys, files):
        keys["density"] = density
    if "domain" in keys:
        keys["domain"] = _box("domain", keys["domain"])
    if "cost" in keys:
        keys["cost"] = _cost(keys["cost"])
    if "shifts" in keys:
        keys["shifts"] = [None if math.isnan(shift) else shift for shift in numbers("shifts", keys["shifts"]).flat]
    members = (f"{json.dumps(key)}:{_json(key, value)}" for key, value in keys.items())
    return Problem(("{" + ",".join(members) + "}").encode(), files)


def _given(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value is not None}


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float, np.integer, np.floating))


def _is_listed(value: object) -> bool:
    """Whether it is a list of objects, as a problem file has them."""
    return isinstance(value, (list, tuple)) and any(isinstance(item, Mapping) for item in value)


def _shared_limits(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A single min or max is the problem's own key, unless an array or a frame of targets takes it as a column."""
    targets = keys.get("targets")
    if not (_is_path(targets) or _is_listed(targets) or isinstance(targets, Mapping)):
        return {}
    source: Any = targets.get("file") if isinstance(targets, Mapping) else None
    labels = list(source.columns) if is_instance(source, "pandas", "DataFrame") and _frames.is_frame(source) else []
    single = {key: keys[key] for key in _NO_LIMITS if _is_number(keys.get(key)) and keys[key] not in labels}
    return {key: _NO_LIMITS[key] if math.isnan(limit) else limit for key, limit in single.items()}


def _refuse_places(keys: Mapping[str, Any]) -> None:
    """Places from 0, as a result gives them, would be taken for the ids of the targets before them."""
    targets, current = keys.get("targets"), keys.get("current")
    if current is None or isinstance(current, (str, int)):
        return
    listed = isinstance(targets, (list, tuple)) and not any(isinstance(it, Mapping) and "id" in it for it in targets)
    if (listed or (isinstance(targets, Mapping) and "count" in targets)) and _holds_zero(current):
        raise InvalidProblemError(
            "current", "holds 0, but these targets' ids count from 1; add 1 to each place, and give None for no target"
        )


def _holds_zero(values: Any) -> bool:
    return any(_is_number(value) and value == 0 for value in np.asarray(values, object).flat)


def _targets(targets: Any, columns: dict[str, Any], shared: Mapping[str, Any], files: Files) -> Any:
    if isinstance(targets, (int, np.integer)):
        return {"count": targets} | columns
    if _is_listed(targets):
        for key in columns:
            raise InvalidProblemError(key, "is given beside targets that have keys of their own; put it in each")
        return targets
    keys = (_given(targets) if isinstance(targets, Mapping) else {"file": targets}) | columns
    if "file" not in keys:
        return keys
    if _is_path(keys["file"]):
        _refuse_values("targets", columns, str)
    if _is_path(keys["file"]) or _frames.is_frame(keys["file"]):
        return _table("targets", "targets", keys, files, shared_max="max" in shared)
    rows = positions("targets", keys.pop("file"))
    listed: list[dict[str, Any]] = [{"position": row} for row in rows.tolist()]
    for key, values in keys.items():
        for target, value in zip(listed, _target_values(key, values, len(listed), shared), strict=True):
            target[key] = value
    return listed


def _target_values(key: str, values: Any, count: int, shared: Mapping[str, Any]) -> list[Any]:
    field = f"targets.{key}"
    if isinstance(values, str) or key not in _frames.TARGET_COLUMN_KEYS:
        raise InvalidProblemError(field, "is about columns, but the targets are an array; give a value for each target")
    if key == "id":
        return ids(field, values, count)
    figures: list[float] = per_row(field, numbers(field, values), count).tolist()
    if key == "fixed":
        return [bool(figure) if figure in (0, 1) else figure for figure in figures]
    if key == "mass":
        return figures
    # A blank limit is spelt out, since targets that all left theirs out would take equal shares.
    blank = shared.get(key, _NO_LIMITS[key])
    return [blank if math.isnan(figure) else figure for figure in figures]


def _table(field: str, role: str, keys: dict[str, Any], files: Files, shared_max: bool = False) -> dict[str, Any]:
    """The keys with a file's name in place of the path or the frame under `file`."""
    if _frames.is_frame(keys["file"]):
        return _frames.as_file(field, role, keys, files, shared_max)
    _refuse_values(field, keys, str, int)
    return keys | {"file": files.add_path(field, keys["file"])}


def _refuse_values(field: str, keys: Mapping[str, Any], *names: type) -> None:
    """A number counts columns only among a file's keys. As an argument, it would be one value for all."""
    for key in _frames.COLUMN_KEYS:
        if not isinstance(keys.get(key, ""), names):
            raise InvalidProblemError(
                f"{field}.{key}", "holds values, but the rows are in a file; name a column, or read it into a frame"
            )


def _density(keys: dict[str, Any], files: Files) -> Any:
    """Takes the arguments that describe the density out of the keys, and gives its term or terms."""
    given = {name: keys.pop(name) for name in ("density", "points", "regions") if name in keys}
    beside = [name for name in _DEMAND_KEYS if name in keys]
    extras = {_DEMAND_KEYS[name]: keys.pop(name) for name in beside}
    if len(given) > 1:
        raise InvalidProblemError("density", f"{' and '.join(given)} are given together; give one of them")
    if extras and not given.keys() & {"points", "regions"}:
        raise InvalidProblemError(beside[0], "goes with points= or regions=; leave it out")
    if not given:
        return None
    ((name, value),) = given.items()
    if name != "density":
        term = _given(value) if isinstance(value, Mapping) else {"points" if _is_listed(value) else "file": value}
        if _is_path(term.get("file")):
            _refuse_values("density", extras, str)
        if "current" in extras and _is_listed(term.get("points")):
            raise InvalidProblemError("current", "is given beside points that have keys of their own; put it in each")
        return _term("density", {"type": name} | term | extras, files)
    if _is_listed(value):
        return [_term(f"density[{i}]", term, files) for i, term in enumerate(value)]
    return _term("density", value, files)


def _term(field: str, term: Any, files: Files) -> dict[str, Any]:
    keys = _given(term) if isinstance(term, Mapping) else {"type": "raster", "file": term}
    for box in ("extent", "within"):
        if box in keys:
            keys[box] = _box(f"{field}.{box}", keys[box])
    kind = str(keys.get("type"))
    for inline in ("values", "points"):
        if "file" not in keys and inline in keys and not _is_listed(keys[inline]):
            keys["file"] = keys.pop(inline)
    if "file" not in keys:
        return keys
    source = keys["file"]
    if _is_path(source) or (kind in ("points", "regions") and _frames.is_frame(source)):
        return _table(field, kind, keys, files)
    if kind == "points":
        return _points(field, keys, files)
    if kind == "regions":
        raise InvalidProblemError(field, f"the regions are a {type(source).__name__}; give a GeoDataFrame or a path")
    if _frames.is_frame(source):
        raise InvalidProblemError(
            field, "is a frame; give it as points= or regions=, or its .to_numpy() if it is a grid of pixels"
        )
    compact = type(source) is np.ndarray and source.dtype.name in ("uint8", "uint16", "float32")
    return keys | {"file": files.add_array(field, "density", source if compact else numbers(field, source))}


def _points(field: str, keys: dict[str, Any], files: Files) -> dict[str, Any]:
    """Every column of an array is a coordinate. The weights follow as one more, and then any present targets."""
    rows = positions(field, keys["file"])
    axes = rows.shape[1]
    masses = per_row("weights", numbers("weights", keys.get("mass", 1)), len(rows))
    table = np.column_stack([rows, masses])
    columns = keys | {"position": list(range(1, axes + 1)), "mass": axes + 1}
    if "current" not in keys:
        return columns | {"file": files.add_array(field, "points", table)}
    if isinstance(keys["current"], str):
        raise InvalidProblemError("current", "names a column, but the points are an array; give an id for each point")
    # NumPy's format cannot hold text beside numbers.
    name = files.add_rows(
        field, "points", zip(*table.T.tolist(), ids("current", keys["current"], len(rows)), strict=True)
    )
    return columns | {"file": name, "current": axes + 2, "header": False, "encoding": "UTF-8", "decimal": "."}


def _box(field: str, box: Any) -> Any:
    """Two corners, also in one row, as GeoPandas gives `total_bounds`."""
    if isinstance(box, Mapping):
        return box
    corners = numbers(field, box)
    if corners.size % 2 or corners.ndim not in (1, 2) or (corners.ndim == 2 and len(corners) != 2):
        raise InvalidProblemError(field, f"has the shape {corners.shape}; give two corners, such as [[0, 0], [2, 1]]")
    least, most = corners.reshape(2, corners.size // 2)
    return {"min": least, "max": most}


def _cost(cost: Any) -> Any:
    if isinstance(cost, (list, tuple)):
        return [_cost(term) for term in cost]
    return {**cost, "p": "inf"} if isinstance(cost, Mapping) and cost.get("p") == math.inf else cost


def _json(field: str, value: Any) -> str:
    def plain(other: Any) -> Any:
        if hasattr(other, "tolist"):
            return other.tolist()
        if isinstance(other, Mapping):
            return dict(other)
        if isinstance(other, timedelta):
            return other.total_seconds()
        if is_instance(other, "pyproj", "CRS"):
            return _frames.system(other)
        raise InvalidProblemError(field, f"holds a {type(other).__name__}; give numbers, text, lists or dicts")

    return json.dumps(value, default=plain, separators=(",", ":"))
