"""What must hold for any plan."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from moorcheck.tests import plans
from moorcheck.tests.plans import by_name, edit, run, small_marina

SEEDED = settings(max_examples=12, deadline=None, derandomize=True, database=None)
BLOCKS = [values["name"] for _, values in small_marina().features["anchors"]]
SECTOR_SPEEDS = (12, 8, 25, 17, 5, 21, 14, 9)


def with_rose(drawing, turn):
    drawing.values.update({"wind.source": "observed", "wind.speed": None})
    for sector, speed in enumerate(SECTOR_SPEEDS):
        start = (sector * 45 - 22.5 + turn) % 360
        drawing.add(
            "wind_rose", dir_from=start, dir_to=(start + 45) % 360, v_min=0, v_max=speed, count=10
        )
    return drawing


@SEEDED
@given(speed=st.floats(0, 60), current=st.floats(0, 2), turn=st.floats(0, 360))
def test_the_blocks_take_the_whole_load(speed, current, turn):
    """Boats on four blocks are left out: each of their blocks is given an end's whole load."""
    drawing = small_marina(turn)
    drawing.soundings[:, 2] = 5  # a sloping bed takes part of a chain's pull
    plans.remove(drawing, "berths", "F")
    situation = run(drawing, {"wind.speed": speed, "current.speed": current}).analysis.situation
    loads = situation.loads
    applied = sum(force.sum(axis=1) for force in (loads.boats, loads.pontoons, loads.buoys))
    held = situation.response.block_pull[..., :2].sum(axis=1)
    assert held == approx(applied[situation.cases.wind_index], rel=1e-6, abs=0.1)


@SEEDED
@given(steps=st.integers(1, 23), sharing=st.sampled_from(["equilibrium", "tributary"]))
def test_turning_the_plan_and_the_rose_together_changes_nothing(steps, sharing):
    turn = 15.0 * steps
    upright = run(with_rose(small_marina(), 0), {"sharing": sharing}).checks
    turned = run(with_rose(small_marina(turn), turn), {"sharing": sharing}).checks
    columns = ["name", "check", "status"]
    pd.testing.assert_frame_equal(turned[columns], upright[columns])
    assert list(turned["sf"]) == approx(list(upright["sf"]), rel=1e-3)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:3004", "EPSG:32632"])
def test_the_crs_changes_nothing(crs):
    expected = run(with_rose(small_marina(), 0)).checks
    found = run(with_rose(small_marina(crs=crs), 0)).checks
    assert list(found["sf"]) == approx(list(expected["sf"]), rel=1e-3)


@SEEDED
@given(
    mass=st.floats(0.05, 50),
    gain=st.floats(1.001, 5),
    slope=st.floats(-0.45, 0.45),
    basis=st.sampled_from(["standard", "anzio", "acquamorta", "pallanza"]),
)
def test_a_heavier_block_never_has_a_lower_factor(mass, gain, slope, basis):
    def factors(tonnes):
        drawing = plans.slope_bed(small_marina(), lambda x, y: 70 + slope * y)
        for name in BLOCKS:
            edit(drawing, "anchors", name, mass_t=tonnes)
        return by_name(run(drawing, {"basis": basis}), "anchors")["r_sf"].to_numpy()

    lighter, heavier = factors(mass), factors(mass * gain)
    assert np.isfinite(lighter).all()
    assert (heavier >= lighter * (1 - 1e-9)).all()


@SEEDED
@given(speed=st.floats(5, 50), slope=st.floats(-0.15, 0.15))
def test_the_needed_mass_gives_the_required_factor(speed, slope):
    drawing = plans.slope_bed(small_marina(), lambda x, y: 25 + slope * x)
    needed = by_name(run(drawing, {"wind.speed": speed}), "anchors")["r_need_t"]
    for name in BLOCKS:
        edit(drawing, "anchors", name, mass_t=needed[name])
    found = by_name(run(drawing, {"wind.speed": speed}), "anchors")
    assert set(found["r_status"]) == {"pass"}
    assert list(found["r_util"]) == approx([1] * len(BLOCKS), rel=1e-6)


@pytest.mark.parametrize("blank", [None, np.nan, "", " ", np.inf])
@pytest.mark.parametrize(
    "role, name, field",
    [("anchors", "G2", "mass_t"), ("chains", "cQ3", "diam_mm"), ("buoys", "uS", "volume_m3")],
)
def test_a_missing_value_never_passes(role, name, field, blank):
    results = run(edit(small_marina(), role, name, **{field: blank}))
    found = by_name(results, role).loc[name]
    assert found.r_status == "unchecked"
    assert field in found.r_note
    assert not results.all_pass
