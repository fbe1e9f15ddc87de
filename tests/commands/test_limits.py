"""The real command under caps on memory, time and disk, and killed as it writes."""

import os
import resource
import subprocess
import sys
import time

import pytest
from shapely.geometry import Point

from moorcheck.api import MoorCheckError, read_plan
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.plan import limits
from moorcheck.tests.plans import lone_boat, on_lines, run, small_marina

MEMORY_CAP, CPU_CAP = 3 * 2**30, 60  # bytes of address space, and seconds
COMMAND = [sys.executable, "-m", "moorcheck.cli"]


def capped(*arguments, file_size=resource.RLIM_INFINITY):
    caps = {
        resource.RLIMIT_AS: MEMORY_CAP,
        resource.RLIMIT_CPU: CPU_CAP,
        resource.RLIMIT_FSIZE: file_size,
    }
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # each thread reserves address space
        preexec_fn=lambda: [resource.setrlimit(kind, (cap, cap)) for kind, cap in caps.items()],
    )


def assert_refused(done, words):
    assert done.returncode == 2, done.stderr
    assert words in done.stderr
    assert "Traceback" not in done.stderr


def saved(drawing, path):
    write_geopackage(path, drawing.plan(), drawing.settings())
    return path


def with_blocks(count):
    drawing = small_marina()
    for number in range(count):
        drawing.add("anchors", Point(number % 200, 200 + number // 200), mass_t=1)
    return drawing


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    return saved(small_marina(), tmp_path_factory.mktemp("plan") / "plan.gpkg")


def test_too_many_features_are_refused(tmp_path, monkeypatch):
    count = limits.MAX_FEATURES
    monkeypatch.setattr(limits, "MAX_FEATURES", 2 * count)  # only so that it can be written
    crowded = saved(with_blocks(count), tmp_path / "crowded.gpkg")
    assert_refused(capped("verify", crowded), f"the limit is {count}")


def test_too_fine_a_sweep_is_refused(plan, tmp_path):
    assert_refused(capped("verify", plan, "--set", "wind.step=0.001"), "must be from 0.5")
    large = saved(with_blocks(6000), tmp_path / "large.gpkg")
    assert_refused(capped("verify", large, "--set", "wind.step=0.5"), "Take a larger wind.step")


@pytest.mark.parametrize("option", ["--wind", "--bathymetry"])
def test_a_huge_text_file_is_refused_unread(plan, tmp_path, option):
    huge = tmp_path / "huge.csv"
    with huge.open("w") as file:
        file.write("1,2,3\n" * 1000)
        file.truncate(20 * 2**30)  # sparse, so it takes no room
    assert_refused(capped("verify", plan, option, huge, "--set=wind.source=observed"), "limit")


def test_a_stray_feature_on_another_continent_costs_no_memory(tmp_path):
    drawing = small_marina()
    drawing.add("anchors", Point(900_000, -3_000_000), name="stray", mass_t=5)
    done = capped("verify", saved(drawing, tmp_path / "stray.gpkg"))
    assert done.returncode == 1, done.stderr
    assert "many kilometres" in done.stdout


@pytest.mark.parametrize(
    "arguments, name",
    [
        (["verify"], "out.gpkg"),
        (["export", "--format", "dxf"], "out.dxf"),
        (["report"], "out.html"),
    ],
)
def test_a_full_disk_keeps_the_previous_file(plan, tmp_path, arguments, name):
    output = tmp_path / name
    previous = plan.read_bytes()
    output.write_bytes(previous)
    assert_refused(capped(*arguments, plan, "-o", output, file_size=8000), "is as it was")
    assert list(tmp_path.iterdir()) == [output]
    assert output.read_bytes() == previous


def test_a_kill_in_mid_write_keeps_the_previous_file(plan, tmp_path):
    output = saved(small_marina(), tmp_path / "out.gpkg")
    previous = output.read_bytes()
    with subprocess.Popen([*COMMAND, "verify", plan, "-o", output]) as process:
        while not any(tmp_path.glob(".moorcheck-*/out.gpkg")):
            assert process.poll() is None, "it ended before it was seen writing"
            time.sleep(0.001)
        process.kill()
    assert output.read_bytes() == previous
    assert capped("verify", plan, "-o", output).returncode == 0
    assert "r_status" in read_plan(output).layers["anchors"].attributes


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wind.step": 1, "scenarios": "drawn"}, "Take a larger wind.step"),
        ({"wind.step": 90, "scenarios": "empty"}, "set scenarios to drawn"),
    ],
)
def test_too_many_boats_on_their_lines_are_refused(changes, words, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BOAT_CASES", 300)
    monkeypatch.setattr(limits, "MAX_SCENARIO_BOATS", 0)
    assert run(on_lines(lone_boat()), {"wind.step": 90, "scenarios": "drawn"}).counts()
    with pytest.raises(MoorCheckError, match=words):
        run(on_lines(lone_boat()), changes)
