"""pandas and GeoPandas frames as CSV files, so that their columns are found and checked as any file's are."""

from __future__ import annotations

import csv
from typing import Any

import numpy as np

from ._arrays import ids, is_instance, per_row
from ._errors import InvalidProblemError
from ._files import Files

# The keys that name a column. Beside a frame, each may hold the column's values instead.
TARGET_COLUMN_KEYS = ("id", "mass", "min", "max", "fixed")
COLUMN_KEYS = (*TARGET_COLUMN_KEYS, "current")

_AXIS_NAMES = (("x", "lon", "lng", "long", "longitude"), ("y", "lat", "latitude"), ("z",), ("w",))


def is_geographic(value: object) -> bool:
    return is_instance(value, "geopandas", "GeoDataFrame", "GeoSeries")


def is_frame(value: Any) -> bool:
    """A frame whose columns are only numbered is no more than an array."""
    return is_geographic(value) or (is_instance(value, "pandas", "DataFrame") and value.columns.dtype.kind not in "iu")


def is_in_degrees(axes: Any) -> bool:
    """Whether a frame of coordinates names them longitude and latitude."""
    return str(axes.columns[0]).lower() in _AXIS_NAMES[0][1:]


def system(crs: Any) -> str:
    """A pyproj system by its code if it has one, and else in full."""
    code = crs.to_authority(min_confidence=100)
    return ":".join(code) if code and code[0] in ("EPSG", "ESRI") else str(crs.to_wkt())


def as_file(field: str, role: str, keys: dict[str, Any], files: Files, shared_max: bool) -> dict[str, Any]:
    """The keys with a file in place of the frame under `file`. The role is targets, points or regions.

    An infinite max becomes an empty field, unless the problem has a shared max, which that field would take.
    """
    import pandas

    frame, keys = keys["file"], dict(keys)
    if is_instance(frame, "geopandas", "GeoSeries"):
        frame = frame.to_frame("geometry")
    table = pandas.DataFrame(frame).rename(columns=str)
    # Single precision would print too few digits to give the same double.
    table = table.astype({name: float for name, kind in table.dtypes.items() if kind.kind == "f"})
    if is_geographic(frame):
        table = table.drop(columns=[str(name) for name, kind in frame.dtypes.items() if kind.name == "geometry"])
    for key in COLUMN_KEYS:
        if isinstance(keys.get(key), (int, np.integer)) and keys[key] in frame.columns:
            keys[key] = str(keys[key])
        elif key in keys and not isinstance(keys[key], str):
            table[key] = _column(f"{field}.{key}", keys[key], frame, as_ids=key == "current")
            keys[key] = key
    _keep_index(table, keys)
    if keys.get("max") in table and not shared_max:
        table[keys["max"]] = table[keys["max"]].replace(np.inf, np.nan)
    if is_geographic(frame):
        if frame.crs is not None:
            keys["crs"] = system(frame.crs)
        if role == "regions":
            table = _with_polygons(table, frame.geometry, keys)
        elif "position" not in keys:
            keys["position"] = _add_points(field, table, frame.geometry)
    # With quotes around all text, nothing in it can be taken for the separator.
    content = table.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC)
    name = files.add_content(field, f"{role}.csv", content.encode())
    return keys | {"file": name, "encoding": "UTF-8", "decimal": "."}


def _column(field: str, values: Any, frame: Any, as_ids: bool) -> Any:
    if is_instance(values, "pandas", "Series") and not values.index.equals(frame.index):
        raise InvalidProblemError(field, "has another index than the frame; align the two, or give its .to_numpy()")
    return ids(field, values, len(frame)) if as_ids else per_row(field, values, len(frame))


def _keep_index(table: Any, keys: dict[str, Any]) -> None:
    """A named index is one more column. It gives the ids, as one of text does, where nothing else would."""
    index = table.index
    if index.nlevels > 1 or (index.name is None and index.dtype.kind != "O"):
        return
    unnamed = "id" not in keys and not {"id", "name"} & {name.lower() for name in table.columns}
    name = "id" if index.name is None else str(index.name)
    if name not in table and (unnamed or index.name is not None):
        table[name] = index
        if unnamed and index.is_unique:
            keys["id"] = name


def _add_points(field: str, table: Any, geometry: Any) -> list[str]:
    """Adds the points' coordinates, and gives their columns. An altitude is left out, as on any map."""
    x, y = coordinates(field, geometry)
    table["geometry x"], table["geometry y"] = x, y
    return ["geometry x", "geometry y"]


def coordinates(field: str, geometry: Any) -> tuple[Any, Any]:
    """The x and the y of a GeoSeries of points."""
    others = np.flatnonzero((geometry.geom_type != "Point") | geometry.is_empty)
    if others.size:
        found = geometry.iloc[others[0]]
        what = "no geometry" if found is None or found.is_empty else f"a {found.geom_type}"
        raise InvalidProblemError(f"{field}[{others[0]}]", f"has {what}; give points, such as the frame's .centroid")
    return geometry.x.to_numpy(), geometry.y.to_numpy()


def axis_columns(field: str, frame: Any, axes: int) -> Any:
    """A frame's coordinates, by their names, since its columns may stand in any order."""
    found = [[name for name in frame.columns if str(name).lower() in names] for names in _AXIS_NAMES[:axes]]
    if any(len(names) != 1 for names in found):
        wanted = ", ".join(names[0] for names in _AXIS_NAMES[:axes])
        raise InvalidProblemError(field, f"needs one column each named {wanted}; or give frame[[...]].to_numpy()")
    return frame[[name for (name,) in found]]


def _with_polygons(table: Any, geometry: Any, keys: dict[str, Any]) -> Any:
    """Leaves out the columns that could be taken for a position, unless a key names them."""
    named = [keys[key] for key in COLUMN_KEYS if key in keys]
    for name in named:
        if name not in table:
            raise InvalidProblemError("density", f'has no column "{name}"; it has {", ".join(table.columns)}')
    kept = table[[name for name in table.columns if name in named or name.lower() in ("id", "name")]]
    return kept.assign(geometry=["" if shape is None else shape.wkt for shape in geometry])
