from pathlib import Path

import pytest
from shapely.geometry import Point, box

import moorcheck
from moorcheck.api import read_plan, read_settings
from moorcheck.tests.design.basins import empty_basin, with_pontoon
from moorcheck.tests.plans import BY_HAND


@pytest.fixture
def basin():
    return empty_basin()


@pytest.fixture
def pontoon(basin):
    return with_pontoon(basin)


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
