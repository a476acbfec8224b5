"""Shared limits, cutoffs and present plans, on towns at 0, 1 and 4 along a line with a depot at each end."""

import json

import geopandas
import numpy as np
import pandas
import pytest
from pytest import approx
from shapely.geometry import box

import catchment

ENDS = [[0, 0], [4, 0]]
TOWNS = {"points": [[0, 0], [1, 0], [4, 0]], "weights": [4, 4, 2]}
DEPOTS = pandas.DataFrame({"id": [7, 8], "x": [0, 4], "y": 0})


def amounts(result):
    return [cell.amount for cell in result.cells]


@pytest.fixture
def depots_file(tmp_path):
    DEPOTS.assign(beds=[None, 9]).to_csv(tmp_path / "depots.csv", index=False)
    return tmp_path / "depots.csv"


@pytest.mark.parametrize(
    "limits",
    [
        {"max": np.inf},
        {"max": [np.inf, np.inf]},
        {"max": np.nan},
        {"max": [None, None]},
        {"min": 0},
        {"min": [np.nan, np.nan]},
        {"nearest": True},
    ],
)
@pytest.mark.parametrize("targets", [ENDS, DEPOTS, {"file": ENDS}, {"file": DEPOTS}])
def test_no_limit_is_not_equal_shares(targets, limits):
    assert amounts(catchment.solve(targets, **TOWNS, **limits)) == approx([8, 2])


def test_one_limit_goes_with_every_form_of_targets(depots_file):
    for targets in (ENDS, DEPOTS, depots_file, [{"position": end} for end in ENDS]):
        assert amounts(catchment.solve(targets, **TOWNS, max=7)) == approx([7, 3])
        assert amounts(catchment.solve(targets, **TOWNS, max=np.inf)) == approx([8, 2])
    assert sorted(amounts(catchment.solve(2, **TOWNS, max=np.inf))) == approx([2, 8])


def test_a_targets_own_limit_wins_and_a_blank_one_does_not(depots_file):
    def maxima(targets):
        return [cell.max for cell in catchment.solve(targets, **TOWNS, max=3).cells]

    assert maxima({"file": depots_file, "max": "beds"}) == [3, 9]
    assert maxima({"file": DEPOTS, "max": [np.nan, np.inf]}) == [3, None]
    assert maxima({"file": ENDS, "max": [np.nan, np.inf]}) == [3, None]


def test_present_targets_in_every_form(tmp_path):
    frame = pandas.DataFrame({"x": [0, 1, 4], "y": 0, "now": [8, None, 7]})
    frame.to_csv(tmp_path / "towns.csv", index=False)
    wards = geopandas.GeoDataFrame(frame, geometry=[box(x - 0.5, -0.5, x + 0.5, 0.5) for x in frame.x])

    for demand in (
        {"points": TOWNS["points"], "current": ["8", None, "7"]},
        {"points": TOWNS["points"], "current": np.array([8, np.nan, 7])},
        {"points": TOWNS["points"], "current": np.ma.masked_equal([8, 0, 7], 0)},
        {"points": TOWNS["points"], "current": frame.now.astype("Int64")},
        {"points": frame, "current": "now"},
        {"points": frame, "current": ["8", np.nan, "7"]},
        {"points": tmp_path / "towns.csv", "current": "now"},
        {"regions": wards, "current": "now", "whole": True},
    ):
        assert catchment.solve(DEPOTS, nearest=True, **demand).assignments.was.tolist() == [1, -1, 0]
    assert catchment.solve(DEPOTS, nearest=True, **TOWNS).assignments.was is None


def test_awkward_ids_and_every_digit_travel_with_present_targets(random):
    names, points = ["=a;b", 'São "c", d'], random.random((40, 2)) * 4
    keys = {"id": names, "points": points, "nearest": True, "domain": [0, 0, 4, 4]}

    result = catchment.solve(ENDS, current=names * 20, **keys)

    assert result.assignments.was.tolist() == [0, 1] * 20
    assert result.cells == catchment.solve(ENDS, **keys).cells
    assert json.loads(result.file("result.json")).get("units") is None


def test_a_town_moves_if_that_pays():
    result = catchment.solve(ENDS, **TOWNS, nearest=True, current=[1, 2, 2], move_cost=1)

    assert result.transport_cost == approx(0.8)
    assert (result.current.transport_cost, result.current.loads) == (approx(1.2), approx((4, 6)))
    assert (result.changes.count, result.changes.amount) == (1, approx(4))


@pytest.mark.filterwarnings("ignore::catchment.CatchmentWarning")
def test_a_cutoff_leaves_a_far_town_unserved():
    result = catchment.solve([[0, 0]], **TOWNS, nearest=True, cutoff=2)

    assert (result.cutoff, result.unserved.amount, result.mean_cost) == approx((2, 2, 0.5))


def test_a_whole_plan_says_whether_it_keeps_its_limits():
    kept = catchment.solve(ENDS, **TOWNS, whole=True, max=7)
    with pytest.warns(catchment.CatchmentWarning):
        broken = catchment.solve(ENDS, **TOWNS, whole=True, min=5, max=5)

    assert kept.whole.feasible is True
    assert 0.6 - 1e-9 <= kept.whole.lower_bound <= kept.whole.transport_cost == approx(1.2)
    assert broken.whole.feasible is False
    assert "limits broken" in repr(broken)
