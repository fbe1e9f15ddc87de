from pathlib import Path

import pytest
from shapely.geometry import LineString, Point, box

import moorcheck
from moorcheck.api import read_plan, read_settings
from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.plans import BY_HAND


@pytest.fixture
def basin():
    """Empty water, 4 m deep, under a uniform wind."""
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values = {
        "wind.source": "uniform",
        "wind.speed": 24,
        "wind.step": 30,
        "depth.constant": 4,
        "water.high": 0.4,
        **BY_HAND,
    }
    return drawing


@pytest.fixture
def pontoon(basin):
    """A pontoon P with four boats, on chains c1 to c8 and blocks a1 to a8 of 20 t."""
    basin.add("pontoons", box(0, 0, 40, 2.5), name="P")
    for number, x in enumerate((8, 12, 16, 20), 1):
        berth = box(x, 2.5, x + 4, 14)
        basin.add("berths", berth, name=f"b{number}", loa=10, mooring="finger", rope_mm=30)
    slants = {1: -10, 5: 10, 35: -10, 39: 10}
    ends = [((x, y), (x + slants[x], out)) for x in slants for y, out in ((0, 11), (2.5, -8.5))]
    for number, (top, foot) in enumerate(ends, 1):
        basin.add("anchors", Point(foot), name=f"a{number}", mass_t=20)
        basin.add("chains", LineString([foot, top]), name=f"c{number}", diam_mm=30)
    return basin


@pytest.fixture
def lone_boat(basin):
    """A boat of 3 m by 2 m in the wind, its bow line running 16 m north to a block of 2 t."""
    basin.values["water.high"] = 0
    basin.add("pontoons", box(-20, -5, 20, 0), name="Quay", kind="fixed")
    boat = {"loa": 10, "beam": 3, "height": 2, "cd_side": 0.05, "mooring": "stern_to"}
    basin.add("berths", box(-2, 0, 2, 11), name="b", **boat)
    basin.add("anchors", Point(0, 27), name="a", mass_t=2)
    return basin


@pytest.fixture
def cells():
    """The cells of a drawn feature, to be changed in place."""

    def cells(drawing, role, name):
        return next(row for _, row in drawing.features[role] if row["name"] == name)

    return cells


@pytest.fixture(scope="session")
def sample():
    plan = read_plan(Path(moorcheck.__file__).parent / "sample_data" / "anzio.gpkg")
    return plan, read_settings(plan, {**BY_HAND, "wind.floor": 0})
