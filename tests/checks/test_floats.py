"""Pontoons and buoys."""

import math

from pytest import approx
from shapely.geometry import box

from moorcheck.tests import plans
from moorcheck.tests.plans import END_FORCE, PRESSURE, blank, by_name, check, edit, pontoon, run

WEIGHT = 14.0 * 9.81 * (1 - 1025 / 7850) / 1e3  # kN/m, of 26 mm chain
BUOY_PULL = END_FORCE + PRESSURE * 1.0


def test_movement_is_checked_once_it_has_a_limit():
    free = run(pontoon(blank()))
    moved = by_name(free, "pontoons").loc["P", "r_move_m"]
    assert 0.1 < moved < 2
    assert "Movement is not checked" in plans.notes(free, "warning")
    for limit, status in ((moved * 1.01, "pass"), (moved * 0.99, "fail")):
        results = run(pontoon(blank()), {"pontoon.max_move": limit})
        assert check(results, "P", "movement").status == status


def test_chains_use_up_the_freeboard():
    sinking = 4 * WEIGHT * math.sqrt(16 + 8 * 0.5 / WEIGHT) / (1.025 * 9.81 * 60)
    assert check(run(pontoon(blank()), {"wind.speed": 0}), "P", "freeboard").demand == approx(
        sinking, rel=1e-3
    )
    awash = run(pontoon(blank(), freeboard=0.01), {"chain.pretension": 20})
    assert check(awash, "P", "freeboard").status == "fail"


def test_grounding_at_low_water():
    drawing = pontoon(blank(), draught=3.5)
    assert check(run(drawing), "P", "grounding").status == "pass"
    row = check(run(drawing, {"water.low": -0.6}), "P", "grounding")
    assert (row.status, row.capacity, row.level) == ("fail", approx(3.4), -0.6)


def test_a_pontoon_on_one_chain_fails_by_turning():
    drawing = pontoon(blank())
    for number in (2, 3, 4):
        plans.remove(plans.remove(drawing, "chains", f"cP{number}"), "anchors", f"P{number}")
    assert check(run(drawing), "P", "yaw").status == "fail"


def test_a_buoy_on_its_no_lift_length_pulls_its_block_flat():
    results = run(plans.swing_mooring(blank(), "S", 0, 0))
    length = math.sqrt(4**2 + 2 * 4 * BUOY_PULL / WEIGHT)
    assert by_name(results, "chains").loc["cS", "r_length_m"] == approx(length, rel=1e-6)
    anchor = by_name(results, "anchors").loc["aS"]
    assert (anchor.r_h_kn, anchor.r_v_kn) == approx((BUOY_PULL, 0), abs=1e-3)
    reserve = (1025 - 50) * 9.81 / 1e3
    assert check(results, "uS", "buoyancy").sf == approx(reserve / (WEIGHT * length), rel=1e-3)
    (radius,) = results.outputs["swing_circles"].attributes["radius_m"]
    assert radius == approx(math.sqrt(length**2 - 4**2) + 3 + 10)


def test_a_small_buoy_is_pulled_under_and_one_of_no_volume_is_unchecked():
    for volume, status in ((0.1, "fail"), (None, "unchecked")):
        drawing = edit(plans.swing_mooring(blank(), "S", 0, 0), "buoys", "uS", volume_m3=volume)
        assert plans.with_status(run(drawing), status) == {"uS"}


def test_swing_circles_must_clear_each_other_and_structures():
    def failing(apart, pier_at=90):
        drawing = plans.swing_mooring(blank(), "S", 0, 0, length_m=5)  # a radius of 3 + 3 + 10 m
        plans.swing_mooring(drawing, "T", 0, apart, length_m=5)
        drawing.add("pontoons", box(-5, -pier_at - 2, 5, -pier_at), name="pier", kind="fixed")
        return plans.with_status(run(drawing), "fail")

    assert failing(32.1) == set()
    assert failing(31.9) == {"S", "T"}
    assert failing(40, pier_at=15.9) == {"S"}


def test_blocks_on_one_line_share_a_buoys_pull():
    drawing = plans.swing_mooring(blank(), "S", 0, 0)
    plans.block(drawing, "second", -3, 0, mass_t=30)
    plans.remove(drawing, "chains", "cS")
    plans.chain(drawing, "cS", (-3, 0), (2, 0))
    pulls = by_name(run(drawing), "anchors")["r_h_kn"]
    assert list(pulls[["aS", "second"]]) == approx([BUOY_PULL / 4, BUOY_PULL * 3 / 4], rel=1e-4)
