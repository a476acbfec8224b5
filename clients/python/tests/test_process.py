"""The child JVM's life, and what the installed package holds."""

import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import catchment
from catchment import _jvm, _progress

PAIR = [[0.2, 0.3], [0.7, 0.6]]
ENDLESS = {"method": "classic", "resolution": 2**30, "max_boxes": 2**40}

linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def status(pid):
    """The fields of a process's status, from its state on; a zombie's if it is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z"]


def is_idle(pid):
    """Whether its time on a processor, in ticks, stands still."""
    before = status(pid)[11]
    time.sleep(0.5)
    return int(status(pid)[11]) - int(before) <= 1


def cost_from_a_corner(width):
    return catchment.solve([0], domain=[0, width]).transport_cost


def test_one_jvm_serves_all_threads():
    before = _jvm.jvm()

    with ThreadPoolExecutor(4) as pool:
        costs = list(pool.map(cost_from_a_corner, range(1, 21)))

    assert costs == approx([width / 2 for width in range(1, 21)])
    assert _jvm.jvm() is before


@linux
def test_a_forked_process_gets_its_own():
    earlier = catchment.solve(PAIR)

    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(cost_from_a_corner, [4]) == approx(2)

    assert earlier.file("cells.csv").startswith(b"id,")


@linux
def test_ctrl_c_stops_the_work_and_keeps_earlier_results():
    earlier = catchment.solve(PAIR)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)

    def interrupt(progress):
        if progress.lower is not None:
            os.kill(os.getpid(), signal.SIGINT)

    try:
        with pytest.raises(KeyboardInterrupt):
            catchment.solve(PAIR, progress=interrupt, **ENDLESS)
    finally:
        signal.signal(signal.SIGINT, usual)

    wait_until(lambda: is_idle(_jvm.jvm().process.pid))
    assert earlier.file("cells.csv").startswith(b"id,")


@linux
def test_only_numpy_is_needed_and_the_jvm_ends_when_python_is_killed():
    script = f"""
import os, sys
sys.modules.update(dict.fromkeys(["pandas", "geopandas", "matplotlib", "scipy", "shapely", "pyproj"]))
import catchment
catchment.solve({PAIR}, [[1, 2]]).locate([0, 0])
print(catchment._jvm.jvm().process.pid, flush=True)
catchment.solve({PAIR}, progress=lambda progress: os.kill(os.getpid(), 9), **{ENDLESS})
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)

    assert run.returncode == -9, run.stderr
    wait_until(lambda: status(int(run.stdout))[0] == "Z")


def test_a_jvm_that_dies_is_reported_and_replaced():
    earlier = catchment.solve(PAIR)
    process = _jvm.jvm().process

    with pytest.raises(catchment.CatchmentError, match="has ended"):
        catchment.solve(PAIR, progress=lambda progress: process.kill(), **ENDLESS)

    assert earlier.locate(PAIR).tolist() == [0, 1]


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(catchment.CatchmentError, match="has no bin/java"):
        _jvm._command()


def test_only_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 1e9)
    catchment.solve(PAIR)
    assert capsys.readouterr().err == ""

    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(_progress, "_LOG_SECONDS", 0)
    catchment.solve(PAIR)
    assert re.search(r"catchment: \d+ s, level 1, cost 0\.\d+ to 0\.\d+", capsys.readouterr().err)


def test_every_jar_has_its_licence_listed():
    lib = Path(catchment.__file__).with_name("lib")
    text = (lib / "THIRD-PARTY.txt").read_text(encoding="utf-8")

    listed = {f"{name}-{version}.jar" for name, version in re.findall(r"(?m)^\S+:(\S+):(\S+)\n +Licence", text)}

    assert listed == {jar.name for jar in lib.glob("*.jar") if not jar.name.startswith("catchment-")}
    assert "IOGP" in text
    assert not re.search("kafka|micronaut", text)
