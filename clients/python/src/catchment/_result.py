"""A solved problem."""

from __future__ import annotations

import base64
import csv
import html
import io
import json
import math
import os
import uuid
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _frames, _maps
from ._arrays import Floats, numbers
from ._errors import CatchmentError, CatchmentWarning, InvalidProblemError, NoSuchFileError, NotConvergedWarning
from ._jvm import Call, jvm
from ._values import Assignments, Bounds, Cell, Changes, Current, Relocation, Unserved, Wasserstein, Whole

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes
    from pandas import DataFrame

_T = TypeVar("_T")

_FILES = (
    "result.json",
    "cells.csv",
    "assignments.csv",
    "partition.geojson",
    "partition.svg",
    "partition.png",
    "partition.obj",
    "partition.gpkg",
    "partition.wgs84.geojson",
    "labels.tif",
    "stipple.svg",
)


class Result:
    """The figures of `result.json` in Python's spelling, and the result's files, which are made when asked for.

    A point belongs to the cell with the largest shift minus cost.
    """

    def __init__(self, text: bytes, fetch: Callable[[str], bytes] | None = None, inputs: Sequence[Path] = ()) -> None:
        self._text = text
        self._fetch = fetch
        self._inputs = inputs
        self._index: Call | None = None
        data = json.loads(text)
        self.id: str = data["id"]
        self.name: str | None = data["name"]
        self.converged: bool = data["converged"]
        self.stop_reason: str = data["stopReason"]
        self.transport_cost = float(data["transportCost"])
        self.bounds = Bounds(float(data["bounds"]["lower"]), float(data["bounds"]["upper"]), data["bounds"]["proven"])
        self.wasserstein = _part(data, "wasserstein", Wasserstein, "order", "distance")
        self.nearest_cost: float | None = data.get("nearestCost")
        self.mean_cost: float | None = data.get("meanCost")
        self.cutoff: float | None = data.get("cutoff")
        self.unserved = _part(data, "unserved", Unserved, "mass", "amount", "threshold")
        self.relocation = _part(data, "relocation", Relocation, "rounds", "startCost", "settled")
        self.whole = _part(data, "whole", Whole, "transportCost", "massError", "moved", "lowerBound", "feasible")
        self.current = _part(data, "current", _current, "transportCost", "loads")
        self.changes = _part(data, "changes", Changes, "count", "amount")
        self.mass_error = float(data["massError"])
        self.total_mass = float(data["totalMass"])
        self.domain: Floats = np.array([data["domain"]["min"], data["domain"]["max"]])
        self.crs: str | None = data.get("crs")
        self.solve_seconds = float(data["solveSeconds"])
        self.cells = tuple(_cell(cell, self.total_mass) for cell in data["cells"])
        self.warnings = tuple(_warning(warning) for warning in data["warnings"])

    def __reduce__(self) -> tuple[type[Result], tuple[bytes]]:
        """A pickled result keeps its figures, but not the way to its other files."""
        return Result, (self._text,)

    @property
    def shifts(self) -> Floats:
        """Each target's shift, or NaN for one of mass 0."""
        return np.array([cell.shift for cell in self.cells], dtype=float)

    @property
    def masses(self) -> Floats:
        """Each cell's share of the density."""
        return np.array([cell.mass for cell in self.cells])

    @property
    def positions(self) -> Floats:
        """Where the targets are, after any relocation."""
        return np.array([cell.position for cell in self.cells])

    @cached_property
    def assignments(self) -> Assignments:
        """Who goes where, for a problem over points or regions."""
        places = {cell.id: place for place, cell in enumerate(self.cells)} | {"": -1}
        rows = csv.reader(io.StringIO(self.file("assignments.csv").decode(), newline=""))
        has_was = "was" in next(rows)

        def place(name: str) -> int:
            """The file puts an apostrophe before an id that a spreadsheet would run as a formula."""
            return places[name] if name in places else places.get(name.removeprefix("'"), -1)

        entries = (
            (int(point) - 1, place(target), share, amount, cost or math.nan, *map(place, was))
            for point, _, target, share, amount, cost, *was in rows
        )
        columns = [("point", np.intp), ("target", np.intp), ("share", float), ("amount", float), ("cost", float)]
        if has_was:
            columns.append(("was", np.intp))
        table = np.fromiter(entries, dtype=columns)
        return Assignments(*(table[name] for name, _ in columns))

    def locate(self, points: ArrayLike) -> NDArray[np.intp]:
        """Each point's cell, as its place in `cells`; -1 where it is unserved.

        The last axis of an array holds the coordinates, in the problem's system. A GeoDataFrame is brought into that.
        A DataFrame has the columns x and y; or lon and lat, which are brought into it from WGS 84.
        """
        axes = self.domain.shape[1]
        if _frames.is_geographic(points):
            points = self._in_own_system(points)
        elif _frames.is_frame(points):
            points = _frames.axis_columns("points", points, axes)
            points = self._from_degrees(points) if self.crs and axes == 2 and _frames.is_in_degrees(points) else points
        array = numbers("points", points)
        if axes == 1 and array.ndim <= 1:
            array = array[..., np.newaxis]
        if array.shape[-1:] != (axes,):
            raise InvalidProblemError("points", f"has the shape {array.shape}; give {axes} coordinates for each point")
        if self._index is None or not self._index.jvm.alive:
            drawn = self.file("partition.geojson") if self.whole and axes == 2 else b""
            self._index = jvm().call("index", [self._text, drawn])
        places = self._index.follow_up("locate", array.astype("<f8", copy=False).tobytes())
        return np.frombuffer(places, "<i4").astype(np.intp).reshape(array.shape[:-1])

    def locate_ids(self, points: ArrayLike) -> NDArray[np.str_]:
        """Each point's cell, as its id; empty where it is unserved."""
        return np.array([*(cell.id for cell in self.cells), ""])[self.locate(points)]

    def _from_degrees(self, frame: Any) -> Floats:
        import geopandas

        longitudes, latitudes = numbers("points", frame).T
        return self._in_own_system(geopandas.GeoSeries.from_xy(longitudes, latitudes, crs="EPSG:4326"))

    def _in_own_system(self, frame: Any) -> Floats:
        geometry = frame.geometry
        if geometry.crs is not None and (system := self._system()) is not None:
            geometry = geometry.to_crs(system)
        return np.column_stack(_frames.coordinates("points", geometry))

    def _system(self) -> str | None:
        return self.crs or ("EPSG:4326" if self._is_geodesic else None)

    @cached_property
    def _is_geodesic(self) -> bool:
        return bool(self.to_dict()["cost"] == "geodesic")

    def to_dict(self) -> dict[str, Any]:
        """All of `result.json`, with its own keys."""
        return dict(json.loads(self._text))

    def to_pandas(self) -> DataFrame:
        """A row for each cell, in the targets' order."""
        return _maps.table(self.cells)

    def to_geopandas(self) -> GeoDataFrame:
        """A row for each cell of a 2-D result, with its polygon, in the problem's coordinate system."""
        return _maps.frame(self.cells, self._features(), self._system())

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a 2-D result's cells and targets with Matplotlib. `style` sets properties of the cells' collection."""
        return _maps.plot(self.cells, self._features(), self.domain, self._is_geodesic, ax, style)

    def _features(self) -> list[dict[str, Any]]:
        collection = json.loads(self.file("partition.geojson"))
        for warning in collection.get("warnings", ()):
            warnings.warn(_warning(warning), stacklevel=3)
        return list(collection["features"][: len(self.cells)])

    def file(self, name: str) -> bytes:
        """One of the files that the command writes, such as `partition.svg`.

        Raises:
            NoSuchFileError: If this result has none, with the reason.
        """
        if name == "result.json":
            return self._text + b"\n"
        if self._fetch is None:
            raise CatchmentError(f"A result that was pickled has no {name}; ask for it before, or solve again.")
        return self._fetch(name)

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Writes the files that this result has, each whole or not at all, and gives their paths."""
        paths = [Path(folder).expanduser() / name for name in _FILES]
        for path in paths:
            if path.exists() and any(given.exists() and path.samefile(given) for given in self._inputs):
                raise InvalidProblemError("folder", f"{path} is an input of this problem; choose another folder")
        written = []
        for path in paths:
            try:
                _write_whole(path, self.file(path.name))
                written.append(path)
            except NoSuchFileError:
                if path.exists():
                    warnings.warn(CatchmentWarning(f"{path} is from an earlier run. This has none."), stacklevel=2)
        return written

    def __repr__(self) -> str:
        state = "" if self.converged else f", not converged ({self.stop_reason})"
        if self.whole and self.whole.feasible is False:
            state += ", limits broken"
        return (
            f"<Result: {len(self.cells):,} cells, transport cost {self.transport_cost:.8g},"
            f" between {self.bounds.lower:.8g} and {self.bounds.upper:.8g}{state}>"
        )

    def _repr_html_(self) -> str:
        """In a notebook: the figures, and the map if there is one."""
        shown = f"<p>{html.escape(repr(self)[1:-1])}</p>"
        with suppress(CatchmentError):
            picture = base64.b64encode(self.file("partition.png")).decode()
            shown += f'<img src="data:image/png;base64,{picture}" width="640" alt="The cells and their targets">'
        return shown


def _part(data: Mapping[str, Any], key: str, kind: Callable[..., _T], *fields: str) -> _T | None:
    return kind(*(data[key].get(field) for field in fields)) if data.get(key) else None


def _current(transport_cost: float, loads: Sequence[float]) -> Current:
    return Current(transport_cost, tuple(loads))


def _warning(warning: Mapping[str, str]) -> CatchmentWarning:
    kind = NotConvergedWarning if warning["code"] == "not-converged" else CatchmentWarning
    return kind(warning["message"], warning["code"])


def _cell(cell: Mapping[str, Any], total_mass: float) -> Cell:
    return Cell(
        id=cell["id"],
        position=tuple(cell["position"]),
        target_mass=cell["targetMass"],
        mass=cell["mass"],
        amount=cell["mass"] * total_mass,
        shift=cell["shift"],
        cost=float(cell["cost"]),
        farthest=cell.get("farthest"),
        centroid=cell["centroid"] and tuple(cell["centroid"]),
        neighbors=tuple(cell["neighbors"]),
        min=cell.get("min"),
        max=cell.get("max"),
        start=tuple(cell["start"]) if "start" in cell else None,
    )


def _write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
