"""Times the installed Python client: many small calls, and many points."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

import catchment


@contextmanager
def timed(what: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    print(f"| {what} | {time.perf_counter() - start:.1f} s |", flush=True)


def main() -> None:
    random = np.random.default_rng(1)
    print("| Work | Time |\n|---|---|")
    with timed("100 calls with five targets, with the JVM's start"):
        for _ in range(100):
            catchment.solve(random.random((5, 2)), progress=False)
    points = random.random((1_000_000, 2))
    with timed("A million points and 100 targets"):
        result = catchment.solve(random.random((100, 2)), points=points, cost="sqeuclidean", progress=False)
    print(f"| ...of which the solver | {result.solve_seconds:.1f} s |")
    with timed("Their `assignments`"):
        assert len(result.assignments.point) >= len(points)
    with timed("`locate` on them"):
        result.locate(points)


if __name__ == "__main__":
    main()
