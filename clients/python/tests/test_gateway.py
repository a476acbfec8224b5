"""The client, against a real pipeline."""

import json
import socket
import urllib.request

import geopandas
import pytest
from shapely.geometry import box

import catchment

PAIR = [[0.2, 0.3], [0.7, 0.6]]


@pytest.fixture
def client(gateway):
    return catchment.Client(gateway, api_key="sesame")


def test_a_gateway_gives_the_same_digits(client, random):
    targets, points = random.random((4, 2)), random.random((100, 2))
    here = catchment.solve(targets, points=points)

    there = client.solve(targets, points=points)

    assert (there.cells, there.bounds) == (here.cells, here.bounds)
    assert there.assignments.target.tolist() == here.assignments.target.tolist()
    assert there.locate(points).tolist() == here.locate(points).tolist()
    assert client.result(there.id).cells == here.cells


def test_shared_limits_and_a_present_plan_travel(client, random):
    targets = [{"id": "a", "position": PAIR[0], "max": float("inf")}, {"id": "b", "position": PAIR[1]}]
    keys = {"points": random.random((20, 2)), "current": ["a", "b", None, "b"] * 5, "max": 4, "move_cost": 0.1}
    here = catchment.solve(targets, cutoff=2, **keys)

    there = client.solve(targets, cutoff=2, **keys)

    assert [cell.max for cell in there.cells] == [None, 4]
    assert (there.cells, there.current, there.changes) == (here.cells, here.current, here.changes)
    assert there.assignments.was.tolist() == here.assignments.was.tolist()


def test_side_files_travel_and_results_come_back(client, tmp_path):
    regions = geopandas.GeoDataFrame({"people": [8]}, geometry=[box(0, 0, 1, 1)], crs=3857)
    regions.to_file(tmp_path / "ward; é.shp")

    result = client.solve(PAIR, regions=tmp_path / "ward; é.shp", weights="people")

    assert (result.crs, result.total_mass) == ("EPSG:3857", pytest.approx(8))
    names = {path.name for path in result.save(tmp_path / "out")}
    assert {"partition.gpkg", "partition.png"} <= names and "partition.obj" not in names


def test_a_refusal_is_the_same(client):
    with pytest.raises(catchment.InvalidProblemError) as here:
        catchment.solve(PAIR, mass=[1, -1])
    with pytest.raises(catchment.InvalidProblemError) as there:
        client.solve(PAIR, mass=[1, -1])

    assert there.value.args == here.value.args


def test_ctrl_c_cancels(client, gateway):
    def interrupt(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        client.solve(PAIR, name="endless", method="classic", resolution=2**30, progress=interrupt)

    def get(path):
        request = urllib.request.Request(f"{gateway}/v1/{path}", headers={"Authorization": "Bearer sesame"})
        with urllib.request.urlopen(request) as response:
            return json.load(response)

    (problem,) = (problem for problem in get("problems")["problems"] if problem.get("name") == "endless")
    assert get(f"problems/{problem['id']}?wait=60")["state"] == "cancelled"


def test_a_wrong_key_is_named(gateway):
    with pytest.raises(catchment.CatchmentError, match="refused the API key"):
        catchment.Client(gateway, api_key="barley").solve(PAIR)


def test_a_wrong_address_is_named():
    with pytest.raises(catchment.InvalidProblemError, match="give an address"):
        catchment.Client("localhost:8080")
    with socket.socket() as deaf, pytest.raises(catchment.CatchmentError, match="cannot reach"):
        deaf.bind(("127.0.0.1", 0))
        catchment.Client(f"http://127.0.0.1:{deaf.getsockname()[1]}").solve(PAIR)
