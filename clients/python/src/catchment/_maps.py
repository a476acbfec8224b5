"""A result for pandas, GeoPandas and Matplotlib. Each is imported only when it is used."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Floats
from ._values import Cell

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.axes import Axes
    from pandas import DataFrame

Features = Sequence[Mapping[str, Any]]

# With more targets than this, their dots shrink, so that the cells stay visible.
_FULL_DOTS = 100


def table(cells: Sequence[Cell]) -> DataFrame:
    import pandas

    axes = "xyzw"[: len(cells[0].position)]
    columns: dict[str, Any] = {"id": [cell.id for cell in cells]}
    columns |= zip(axes, np.transpose([cell.position for cell in cells]), strict=True)
    limits = ("min", "max") if cells[0].min is not None else ()
    for name in ("target_mass", "mass", "amount", *limits, "shift", "cost", "farthest"):
        columns[name] = np.array([getattr(cell, name) for cell in cells], dtype=float)
    centroids = np.transpose([cell.centroid or [math.nan] * len(axes) for cell in cells])
    columns |= zip((f"centroid_{axis}" for axis in axes), centroids, strict=True)
    return pandas.DataFrame(columns)


def frame(cells: Sequence[Cell], features: Features, crs: str | None) -> GeoDataFrame:
    import geopandas

    polygons = geopandas.GeoDataFrame.from_features(features).geometry
    return geopandas.GeoDataFrame(table(cells), geometry=polygons, crs=crs)


def plot(
    cells: Sequence[Cell], features: Features, domain: Floats, geodesic: bool, ax: Axes | None, style: Mapping[str, Any]
) -> Axes:
    from matplotlib import pyplot
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    ax = ax or pyplot.subplots()[1]
    drawn = [feature for feature in features if feature["geometry"]]
    outlines = [
        Path.make_compound_path(*(Path(ring, closed=True) for ring in _rings(feature["geometry"]))) for feature in drawn
    ]
    fills = [feature["properties"]["fill"] for feature in drawn]
    shapes = PathCollection(outlines, facecolors=fills, edgecolors="white", linewidths=0.5)
    shapes.set(**style)
    ax.add_collection(shapes, autolim=False)
    x, y = np.transpose([cell.position for cell in cells])
    ax.update_datalim(domain)
    ax.scatter(x, y, s=12 * min(1, _FULL_DOTS / len(cells)), color="black", linewidths=0)
    # A degree of longitude is shorter than one of latitude, by the cosine of the latitude.
    ax.set_aspect(1 / math.cos(math.radians(domain[:, 1].mean())) if geodesic else 1)
    return ax


def _rings(geometry: Mapping[str, Any]) -> list[Any]:
    polygons = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    return [ring for polygon in polygons for ring in polygon]
