"""The answers, against POT's linear programs."""

import numpy as np
import ot
import pytest
from pytest import approx
from scipy.spatial.distance import cdist

import catchment

METRICS = {"euclidean": "euclidean", "sqeuclidean": "sqeuclidean", "manhattan": "cityblock", "chebyshev": "chebyshev"}


def shares(values):
    return np.ravel(values) / np.sum(values)


@pytest.mark.parametrize(("cost", "axes"), [*((cost, 2) for cost in METRICS), ("sqeuclidean", 1), ("euclidean", 3)])
def test_points_give_the_linear_programs_optimum(random, cost, axes):
    points, targets = random.random((400, axes)), random.random((7, axes))
    weights, masses = random.random(400), 1 + random.random(7)
    costs = cdist(points, targets, METRICS[cost])

    result = catchment.solve(targets, points=points, weights=weights, mass=masses, cost=cost)

    assert result.transport_cost == approx(ot.emd2(shares(weights), shares(masses), costs), rel=1e-10)
    assert result.masses == approx(shares(masses), rel=1e-9)
    dual = shares(weights) @ (costs - result.shifts).min(axis=1) + shares(masses) @ result.shifts
    assert dual == approx(result.transport_cost, rel=1e-9)


def test_assignments_are_the_plan(random):
    points, targets, weights = random.random((200, 2)), random.random((3, 2)), random.random(200)

    rows = catchment.solve(targets, points=points, weights=weights, id=["=a", 'b,"c"', "東"]).assignments

    plan = np.zeros((200, 3))
    plan[rows.point, rows.target] = rows.amount / weights.sum()
    assert plan == approx(ot.emd(shares(weights), np.full(3, 1 / 3), cdist(points, targets)), abs=1e-12)


def test_an_image_has_its_rows_from_the_top(random):
    image = random.integers(0, 256, (4, 8)).astype(np.uint8) // np.array([[1], [2], [8], [32]], np.uint8)
    targets = random.random((5, 2)) * [1, 0.5]
    fine = np.kron(image, np.ones((12, 12)))
    rows, columns = np.indices(fine.shape).reshape(2, -1)
    step = 1 / 96
    centres = np.column_stack([columns + 0.5, 48 - rows - 0.5]) * step
    sampled = ot.emd2(shares(fine), np.full(5, 0.2), cdist(centres, targets, "sqeuclidean"))

    result = catchment.solve(targets, density=image, cost="sqeuclidean")

    # Spreading each sample over its square is a feasible plan, which costs the square's variance more.
    lower, upper = result.bounds
    assert lower <= sampled + step**2 / 6
    assert lower <= result.transport_cost <= upper
    assert result.transport_cost == approx(sampled, abs=step**2)
    assert result.wasserstein.distance == approx(result.transport_cost**0.5)


def test_limits_and_reach(random):
    points, targets, most = random.random((300, 2)), random.random((3, 2)), np.array([40, 60, 300.0])
    # One more point fills the spare room for nothing, and one more target takes the unserved at the reach.
    costs = np.zeros((301, 4))
    costs[:300] = np.column_stack([cdist(points, targets), np.full(300, 0.3)])
    expected = ot.emd2(np.append(np.ones(300), most.sum()), np.append(most, 300), costs) / 300

    result = catchment.solve(targets, points=points, max=[40, 60, np.inf], reach=0.3)

    assert result.transport_cost == approx(expected, rel=1e-10)
    assert result.unserved.amount == approx(np.sum(result.assignments.target == -1))
    assert result.locate([[50, 50]]).tolist() == [-1]
    assert result.locate_ids([[50, 50]]).tolist() == [""]


def test_a_periodic_domain(random):
    points, targets = random.random((200, 2)), random.random((4, 2))
    apart = np.abs(points[:, np.newaxis] - targets)
    costs = (np.minimum(apart, 1 - apart) ** 2).sum(axis=2)

    result = catchment.solve(targets, points=points, domain=[[0, 0], [1, 1]], periodic=True, cost="sqeuclidean")

    assert result.transport_cost == approx(ot.emd2([], [], costs), rel=1e-10)
