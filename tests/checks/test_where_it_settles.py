"""Faults that the drawn position hides, and passes that need a warning."""

import pytest
from shapely.geometry import Point, box

from moorcheck.tests.plans import (
    BOAT,
    berth,
    blank,
    block,
    by_default,
    by_name,
    check,
    edit,
    lone_boat,
    notes,
    pontoon,
    quay,
    run,
    swing_mooring,
    with_status,
)

COARSE = {"wind.step": 90}


@pytest.mark.parametrize(("opposite", "status"), [(None, "pass"), (22, "fail")])
def test_a_tether_is_taut_only_if_something_pulls_against_it(opposite, status):
    drawing = pontoon(blank())
    for name in ("cP1", "cP2"):
        edit(drawing, "chains", name, line_type="tether", diam_mm=None, length_m=13.5)
    for name in ("cP3", "cP4"):
        edit(drawing, "chains", name, length_m=opposite)
    results = run(drawing, {**COARSE, "water.low": -1})
    assert check(results, "cP1", "tether_slack")["status"] == status


@pytest.mark.parametrize(("edge", "status"), [(1.3, "fail"), (6, "pass")])
def test_a_pontoon_must_not_drift_onto_a_shoal(edge, status):
    drawing = pontoon(blank(depth=None))
    drawing.add("depth_areas", box(-60, -60, 60, 60), depth_m=4)
    drawing.add("depth_areas", box(-10, edge, 10, 30), depth_m=0.1)
    row = check(run(drawing, COARSE), "P", "grounding")
    assert row["status"] == status
    assert row["capacity"] == pytest.approx(0.1 if status == "fail" else 4)


def test_a_pontoon_that_bears_on_land_is_not_aground():
    drawing = pontoon(blank())
    drawing.add("land", box(-5, 1, 5, 30), name="L")
    for name in ("cP1", "cP2", "cP3", "cP4"):
        edit(drawing, "chains", name, length_m=18)
    assert check(run(drawing, COARSE), "P", "grounding")["status"] == "pass"


@pytest.mark.parametrize(
    ("y", "length", "failing"), [(1.8, None, {"P"}), (1.8, 19, {"P"}), (4, None, set())]
)
def test_a_pontoon_must_not_drift_into_a_pile_or_past_it(y, length, failing):
    drawing = pontoon(blank())
    for name in ("cP1", "cP2", "cP3", "cP4"):
        edit(drawing, "chains", name, length_m=length)
    drawing.add("piles", Point(0, y), name="K")
    results = run(drawing, COARSE)
    assert with_status(results, "fail") == failing
    assert ("Pile K" in str(by_name(results, "pontoons").loc["P", "r_note"])) == bool(failing)


@pytest.mark.parametrize(("x", "status"), [(-10, "fail"), (-40, "pass")])
def test_a_swing_circle_must_clear_a_pile(x, status):
    drawing = swing_mooring(blank(), "S", 0, 0)
    drawing.add("piles", Point(x, 0), name="K")
    assert check(run(drawing, COARSE), "S", "swing_room")["status"] == status


@pytest.mark.parametrize(("x", "warned"), [(1, True), (2, False)])
def test_a_pile_in_a_hull_gets_a_warning(x, warned):
    drawing = lone_boat()
    drawing.add("piles", Point(x, 5), name="K")
    assert ("where the hull lies" in notes(run(drawing, COARSE), "warning")) == warned


def test_a_drag_anchor_that_is_pulled_all_round_gets_a_warning():
    drawing = swing_mooring(pontoon(blank()), "S", 90, 0, length_m=30)
    for name in ("aS", "P1"):
        edit(drawing, "anchors", name, kind="drag", hold_kn=50, mass_t=None)
    assert "(aS): its pull turns" in notes(run(drawing, {"wind.step": 45}), "warning")


@pytest.mark.parametrize(("high", "warned"), [(0.8, False), (1.2, True)])
def test_a_quay_below_high_water_gets_a_warning(high, warned):
    results = run(lone_boat(), {**COARSE, "water.high": high})
    assert ("Quay is under water" in notes(results, "warning")) == warned


def test_the_root_of_a_finger_on_a_quay_is_said_to_be_unchecked():
    drawing = quay(blank())
    drawing.add("pontoons", box(-0.4, 0, 0.4, 10), name="F", kind="finger")
    assert "(F): only its quay holds it" in notes(run(drawing, COARSE), "warning")


def test_broken_says_that_it_spares_the_lines_of_boats():
    drawing = by_default(quay(blank()))
    berth(drawing, "B", 0)
    block(drawing, "A", 0, 18)
    results = run(drawing, {**COARSE, "scenarios": "drawn,broken"})
    assert "no line of a boat" in notes(results, "warning")


@pytest.mark.parametrize(("face", "warned"), [(4.6, True), (9, False)])
def test_a_boat_that_its_pontoon_carries_into_a_quay_gets_a_warning(face, warned):
    drawing = pontoon(blank())
    drawing.add("pontoons", box(-10, face, 10, face + 3), name="Q", kind="fixed", freeboard=1)
    drawing.add("berths", box(-5, 1, 6, 4.4), name="B", mooring="alongside", **BOAT)
    assert ("(B): its pontoon would carry" in notes(run(drawing, COARSE), "warning")) == warned
