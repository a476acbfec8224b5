"""Each form of an argument means what the plainest one does, and bad ones are named."""

import json

import geopandas
import numpy as np
import pandas
import pytest
from pytest import approx
from shapely.geometry import box

import catchment

PAIR = [[0.25, 0.5], [0.75, 0.5]]


def test_targets_as_an_array_a_list_a_frame_and_a_file(random, tmp_path):
    xy, masses, names = random.random((4, 2)), 1 + random.random(4), ["a;b", 'c "d"', "São", "007"]
    frame = pandas.DataFrame({"name": names, "x": xy[:, 0], "y": xy[:, 1], "beds": masses})
    frame.to_csv(tmp_path / "my dépôts.csv", index=False)
    geo = geopandas.GeoDataFrame(frame.assign(x=9, y=9), geometry=geopandas.points_from_xy(*xy.T))
    plain = catchment.solve(xy, mass=masses, id=names)

    for other in (
        catchment.solve([{"id": n, "position": p, "mass": m} for n, p, m in zip(names, xy, masses, strict=True)]),
        catchment.solve(pandas.DataFrame(xy), mass=frame.beds, id=frame.name),
        catchment.solve(frame, mass="beds"),
        catchment.solve(frame.rename(columns={"name": "depot"}).set_index("depot"), mass=masses),
        catchment.solve(frame.rename(columns={"x": "u", "y": "v"}), position=["u", "v"], mass=frame.beds),
        catchment.solve(frame.rename(columns={"beds": 2020}), mass=2020),
        catchment.solve(geo, mass="beds"),
        catchment.solve(tmp_path / "my dépôts.csv", mass="beds"),
        catchment.solve({"file": str(tmp_path / "my dépôts.csv"), "mass": "beds"}),
    ):
        assert other.cells == plain.cells


def test_a_frame_of_points_keeps_every_digit(random):
    xy, weights = random.random((50, 2)).astype(np.float32), random.integers(1, 9, 50)
    frame = pandas.DataFrame({"x": xy[:, 0], "y": xy[:, 1], "people": weights})

    framed = catchment.solve(PAIR, points=frame, weights="people")

    assert framed.cells == catchment.solve(PAIR, points=xy, weights=weights).cells


def test_blank_limits_are_none():
    frame = pandas.DataFrame({"x": [0.25, 0.75, 2], "y": 0.5, "beds": [0.25, np.inf, np.nan]})

    assert catchment.solve(frame, max="beds").masses == approx([0.25, 0.75, 0], abs=1e-4)


def test_masked_pixels_are_empty():
    image = np.ma.masked_equal([[1, -9]], -9)

    result = catchment.solve([[0, 0]], image, domain=(0, 0, 2, 1), cost="sqeuclidean")

    assert result.transport_cost == approx(2 / 3)


def test_a_problem_files_keys_pass_through(examples):
    problem = json.loads((examples / "depots.json").read_text())

    result = catchment.solve(**problem, massTolerance=1e-3)

    assert [cell.id for cell in result.cells] == [target["id"] for target in problem["targets"]]
    assert result.name == problem["name"]


def test_an_infinite_norm_is_chebyshev():
    assert catchment.solve([[0.5, 0.5]], cost={"p": np.inf}).transport_cost == approx(1 / 3)


def test_siting():
    result = catchment.solve(2, domain=[0, 1], cost="sqeuclidean")

    assert np.sort(result.positions.ravel()) == approx([0.25, 0.75], abs=1e-3)
    assert result.relocation.settled


def test_shifts_start_another_problem():
    first = catchment.solve([*PAIR, [0, 0]], mass=[1, 3, 0])

    again = catchment.solve([*PAIR, [0, 0]], mass=[1, 3, 0], shifts=first.shifts)

    assert np.isnan(first.shifts[2])
    assert again.transport_cost == approx(first.transport_cost, rel=2e-6)


@pytest.mark.parametrize("crs", ["EPSG:32633", "+proj=laea +lat_0=47 +lon_0=15 +datum=WGS84 +x_0=500000 +y_0=5200000"])
def test_regions_and_targets_in_two_systems(tmp_path, crs):
    x, y = 500_000, 5_200_000
    squares = [box(x, y, x + 1000, y + 1000), box(x + 1000, y, x + 2000, y + 1000)]
    regions = geopandas.GeoDataFrame({"people": [30, 10], "lat": 1, "lon": 2}, geometry=squares, crs=crs)
    regions.to_file(tmp_path / "wards.shp")
    centres = regions.centroid.to_crs(4326)

    for source in (regions, tmp_path / "wards.shp"):
        result = catchment.solve(centres, regions=source, weights="people", mass=[3, 1], cost="sqeuclidean")

        assert result.transport_cost == approx(1000**2 / 6, rel=1e-4)
        assert result.locate(centres).tolist() == [0, 1]
        cells = result.to_geopandas()
        assert cells.amount.tolist() == approx([30, 10], rel=1e-4)
        assert cells.to_crs(crs).symmetric_difference(regions).area.max() < 1000


@pytest.mark.filterwarnings("ignore:.*lie outside")
def test_files_of_one_name_stay_apart(tmp_path):
    for folder, rows in (("supply", "0,0\n"), ("demand", "3,4\n6,8\n")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "data.csv").write_text("x,y\n" + rows)

    result = catchment.solve(tmp_path / "supply/data.csv", points=tmp_path / "demand/data.csv")

    assert result.transport_cost == approx(7.5)


def test_a_large_file_is_read_in_place(tmp_path):
    np.save(tmp_path / "large.npy", np.ones((1500, 1500)))

    result = catchment.solve(PAIR, {"type": "raster", "file": tmp_path / "large.npy", "pixels": 10})

    assert result.total_mass == approx(1500**2)


@pytest.mark.parametrize(
    ("arguments", "field", "words"),
    [
        ({"mass": [1, -2]}, "targets[1].mass", "-2"),
        ({"mass": [1, np.nan]}, "targets[1].mass", "NaN"),
        ({"mass": [1, 2, 3]}, "targets.mass", "give 2 values"),
        ({"mass": "beds"}, "targets.mass", "an array"),
        ({"id": ["a", None]}, "targets[1].id", "a name"),
        ({"targets": __file__, "max": [3, 4]}, "targets.max", "name a column"),
        ({"targets": [[0, 0], [1]]}, "targets", "not an array"),
        ({"targets": [[0, 0], [1, np.nan]]}, "targets[1].position", "NaN"),
        ({"targets": np.zeros((2, 9))}, "targets", "(2, 9)"),
        ({"targets": "nowhere.csv"}, "targets", "nowhere.csv"),
        ({"targets": geopandas.GeoSeries([box(0, 0, 1, 1)])}, "targets[0]", "Polygon"),
        ({"targets": pandas.DataFrame({"x": [0], "y": [0]}), "mass": pandas.Series([1], [7])}, "targets.mass", "index"),
        ({"density": [[1, -1]]}, "density", "-1"),
        ({"density": np.array([[1j]])}, "density", "complex"),
        ({"density": [[1]], "points": PAIR}, "density", "give one"),
        ({"points": [[0, 0], [np.nan, 1]]}, "density", "row 2"),
        ({"weights": [1]}, "weights", "points="),
        ({"current": ["1"]}, "current", "points="),
        ({"points": PAIR, "current": "was"}, "current", "an array"),
        ({"points": PAIR, "current": [1, 2, 1]}, "current", "give 2 values"),
        ({"points": PAIR, "current": np.array([0, 1])}, "current", "count from 1"),
        ({"points": [{"position": [0, 0]}], "current": [1]}, "current", "put it in each"),
        ({"points": __file__, "current": [1]}, "density.current", "name a column"),
        ({"points": PAIR, "move_cost": 1}, "moveCost", "current"),
        ({"cutoff": 1}, "cutoff", "needs points"),
        ({"nearest": True, "mass": [1, 2]}, "nearest", "the mass 1"),
        ({"cost": "euclid"}, "cost", "euclidean"),
        ({"cost": len}, "cost", "function"),
        ({"tolerance": -1}, "tolerance", "-1"),
        ({"masses": [1, 2]}, "masses", "did you mean mass?"),
    ],
)
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_bad_input_is_named(arguments, field, words):
    with pytest.raises(catchment.InvalidProblemError) as refusal:
        catchment.solve(**{"targets": PAIR} | arguments)

    assert refusal.value.field.startswith(field)
    assert words in refusal.value.reason
    assert "line 1," not in str(refusal.value)


def test_the_limits_can_be_set():
    with pytest.raises(catchment.InvalidProblemError, match="limit"):
        catchment.Local(threads=1, max_pixels=3).solve(PAIR, np.ones((2, 2)))
