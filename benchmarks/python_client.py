"""Times the installed Python client: many small calls, and many points. It runs on Linux."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

import catchment


def processor_seconds() -> float:
    """Of this process and its child, the JVM. Unlike the clock, it says something on a busy machine."""
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    states = (Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split() for child in children)
    return time.process_time() + sum(int(state[11]) + int(state[12]) for state in states) / os.sysconf("SC_CLK_TCK")


@contextmanager
def timed(what: str) -> Iterator[None]:
    start, used = time.perf_counter(), processor_seconds()
    yield
    print(f"| {what} | {time.perf_counter() - start:.1f} s | {processor_seconds() - used:.1f} s |", flush=True)


def main() -> None:
    random = np.random.default_rng(1)
    print("| Work | Clock | Processor |\n|---|---|---|")
    with timed("100 calls with five targets, with the JVM's start"):
        for _ in range(100):
            catchment.solve(random.random((5, 2)), progress=False)
    points = random.random((1_000_000, 2))
    with timed("A million points and 100 targets"):
        result = catchment.solve(random.random((100, 2)), points=points, cost="sqeuclidean", progress=False)
    print(f"| ...of which the solver | {result.solve_seconds:.1f} s | |")
    with timed("Their `assignments`"):
        assert len(result.assignments.point) >= len(points)
    with timed("`locate` on them"):
        result.locate(points)


if __name__ == "__main__":
    main()
