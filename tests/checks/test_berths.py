"""Depth, fit, overlap, fairway, keel and waves."""

import pytest
from pytest import approx
from shapely.geometry import box

from moorcheck.tests import plans
from moorcheck.tests.plans import berth, by_name, check, edit, lone_boat, run


def waves(drawing, **values):
    drawing.add("waves", box(-50, -5, 50, 50), name="basin", **values)
    return drawing


@pytest.mark.parametrize("draught, needed", [(2.0, 2 + 0.2 + 0.3), (3.2, 3.2 + 0.2 + 0.32)])
def test_depth_allows_for_waves_and_clearance_at_low_water(draught, needed):
    drawing = waves(edit(lone_boat(), "berths", "B", draught=draught), hs_50=0.4)
    row = check(run(drawing, {"water.low": -0.5}), "B", "depth")
    assert (row.demand, row.capacity) == approx((needed, 3.5))
    assert row.status == ("pass" if needed < 3.5 else "fail")


def test_the_shallowest_part_of_a_berth_governs():
    drawing = plans.slope_bed(lone_boat(), lambda x, y: 20 + 0.1 * y)
    assert by_name(run(drawing), "berths").loc["B", "r_depth_m"] == approx(20, abs=0.02)


@pytest.mark.parametrize(
    "size, name", [({"loa": 10.2}, "fit_length"), ({"beam": 4.1}, "fit_width")]
)
def test_a_boat_too_big_for_its_berth_fails(size, name):
    found = by_name(run(edit(lone_boat(), "berths", "B", **size)), "berths").loc["B"]
    assert (found.r_status, found.r_check) == ("fail", name)


def test_berths_may_touch_but_not_overlap():
    assert plans.with_status(run(plans.ground_row(berths_at=(4, 8))), "fail") == set()
    results = run(plans.ground_row(berths_at=(4, 7)))
    assert plans.with_status(results, "fail") == {"B4", "B7"}
    assert check(results, "B4", "overlap").demand == approx(10)


@pytest.mark.parametrize("clear, status", [(15.1, "pass"), (14.8, "fail")])
def test_the_fairway_is_one_and_a_half_lengths(clear, status):
    drawing = lone_boat()
    drawing.add("pontoons", box(1, 10 + clear, 9, 40), name="pier", kind="fixed")
    assert check(run(drawing), "B", "fairway").status == status


@pytest.mark.parametrize("loa", [8, 9])
def test_the_fairway_is_as_wide_whatever_boat_is_in_the_berth(loa):
    drawing = lone_boat()
    plans.edit(drawing, "berths", "B", loa=loa)
    drawing.add("pontoons", box(1, 70, 9, 80), name="pier", kind="fixed")
    assert check(run(drawing), "B", "fairway").capacity == approx(60, abs=0.2)


@pytest.mark.parametrize("draught, status", [(0.3, "pass"), (2.0, "fail")])
def test_a_keel_must_clear_the_chain_under_it(draught, status):
    drawing = plans.pontoon(plans.blank())
    berth(drawing, "B", 17 - 1, 1, mooring="finger", draught=draught)
    row = check(run(drawing, {"wind.speed": 40}), "B", "keel_chain")
    assert row.status == status
    # Taut, the chain falls 4 m in 10 m northward, and the hull starts 2 m north of its top.
    assert 0.8 < row.capacity < 1.2


@pytest.mark.parametrize("embedded, status", [(0, "fail"), (0.6, "pass")])
def test_a_keel_must_clear_the_block_under_it(embedded, status):
    drawing = plans.pontoon(plans.blank())
    edit(drawing, "anchors", "P3", length_m=2, width_m=2, height_m=1, embed_m=embedded)
    drawing.add("pontoons", box(26.4, -5, 30, 20), name="pier", kind="fixed")
    berth(drawing, "B", 24.4, 5, mooring="alongside", draught=3)
    results = run(drawing, {"water.low": -0.5})
    row = check(results, "B", "keel_block")
    assert (row.status, row.capacity) == (status, approx(4 - 0.5 - 1 + embedded))
    assert check(results, "B", "depth").status == "pass"


def test_wave_limits():
    drawing = waves(lone_boat(), hi_5=3.0, hi_50=4.0, kd=0.11, wave_dir=0)
    results = run(drawing)
    assert check(results, "B", "waves_5").sf == approx(0.30 / 0.33)
    assert check(results, "B", "waves_50").sf == approx(0.50 / 0.44)
    assert check(results, "B", "waves_heading").sf == approx(0.60 / 0.44)
    abeam = run(edit(drawing, "waves", "basin", wave_dir=90))
    assert check(abeam, "B", "waves_heading").sf == approx(0.25 / 0.44)


def test_a_wave_area_that_cannot_be_read_leaves_its_berths_unchecked():
    assert plans.with_status(run(waves(lone_boat(), hs_50=-1)), "unchecked") == {"B"}
