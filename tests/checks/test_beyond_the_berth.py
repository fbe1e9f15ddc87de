"""What a boat, its ropes and its anchor meet outside the berth as drawn."""

import pytest
from shapely.geometry import LineString, box

from moorcheck.tests.plans import (
    BOAT,
    blank,
    by_default,
    by_name,
    check,
    edit,
    ground_row,
    lone_boat,
    notes,
    on_lines,
    pontoon,
    remove,
    run,
    swing_mooring,
    with_status,
)

COARSE = {"wind.step": 90}


def in_waves(drawing, area):
    by_default(drawing).add("waves", area, name="W", hs_50=0.4, tp_s=3)
    return run(drawing, {**COARSE, "scenarios": "drawn,waves"})


def pull(results, anchor):
    return by_name(results, "anchors").loc[anchor, "r_h_kn"]


def test_a_strip_of_waves_across_a_berth_loads_its_boat():
    strip, whole, beside = (
        pull(in_waves(lone_boat(), area), "A")
        for area in (box(-20, 2, 20, 3), box(-20, 0, 20, 30), box(2, 0, 20, 30))
    )
    assert strip == pytest.approx(whole)
    assert strip > 1.1 * beside


def test_waves_in_part_of_a_swing_circle_load_the_boat():
    # The circle's radius is √(20² − 4²) + 3 + 10 = 32.6 m.
    part, far = (
        in_waves(swing_mooring(blank(), "S", 0, 0, length_m=20), box(-60, -60, edge, 60))
        for edge in (-32, -33)
    )
    assert pull(part, "aS") > 1.1 * pull(far, "aS")
    assert check(part, "S", "waves_50")["demand"] == 0.4


@pytest.mark.parametrize(("edge", "unchecked"), [(-17, {"S", "aS", "cS", "uS"}), (-50, set())])
def test_a_computed_chain_that_reaches_waves_is_unchecked(edge, unchecked):
    results = in_waves(swing_mooring(blank(), "S", 0, 0), box(-60, -60, edge, 60))
    assert with_status(results, "unchecked") == unchecked


@pytest.mark.parametrize(("spit", "status"), [(box(8, -1, 10, 3), "fail"), (None, "pass")])
def test_a_rope_may_end_on_land_but_not_cross_it(spit, status):
    drawing = on_lines(blank())
    drawing.add("land", box(-40, -9, 40, 0), name="Shore", freeboard=1)
    if spit:
        drawing.add("land", spit, name="Spit", freeboard=1)
    drawing.add("berths", box(-6, 0, 6, 4), name="B", mooring="alongside", **BOAT)
    drawing.add("ropes", LineString([(-5, 1), (-7, -2)]), name="stern")
    drawing.add("ropes", LineString([(5, 2), (16, -1)]), name="head")
    results = run(drawing, COARSE)
    assert check(results, "head", "land")["status"] == status
    assert check(results, "stern", "land")["status"] == "pass"


@pytest.mark.parametrize(
    ("kind", "soil", "warns"),
    [
        ("screw", "rock", True),
        ("drag", "rock", True),
        ("rock", "rock", False),
        ("screw", "sand", False),
    ],
)
def test_a_screw_or_a_drag_anchor_cannot_enter_rock(kind, soil, warns):
    drawing = lone_boat(kind=kind, hold_kn=50, mass_t=None)
    drawing.add("seabed", box(-50, -50, 50, 50), soil=soil)
    assert ("the seabed is rock" in notes(run(drawing, COARSE), "warning")) == warns


@pytest.mark.parametrize(
    ("islet", "warns"), [(box(9, 13, 11, 15), True), (box(30, 13, 32, 15), False)]
)
def test_a_bow_line_that_land_keeps_from_its_ground_chain_is_named(islet, warns):
    drawing = on_lines(ground_row(berths_at=(10,), blocks_at=(2, 18)))
    drawing.add("land", islet, name="Islet")
    assert ("the bow line is led aside" in notes(run(drawing, COARSE), "warning")) == warns


@pytest.mark.parametrize(("depth", "status"), [(2, "fail"), (2.5, "pass")])
def test_a_swinging_keel_must_clear_its_own_block(depth, status):
    drawing = swing_mooring(blank(depth=depth), "S", 0, 0, length_m=20)
    edit(drawing, "anchors", "aS", length_m=1.7, width_m=1.7, height_m=1.6)
    row = check(run(drawing, COARSE), "S", "keel_block")
    assert (row["status"], row["capacity"]) == (status, pytest.approx(depth - 1.6))


@pytest.mark.parametrize(("west", "status"), [(30, "fail"), (35, "pass")])
def test_a_buoy_with_no_boat_must_lie_outside_a_swing_circle(west, status):
    drawing = swing_mooring(swing_mooring(blank(), "S", 0, 0, length_m=20), "T", -west - 2, 0)
    assert check(run(remove(drawing, "berths", "T"), COARSE), "S", "swing_room")["status"] == status


def with_shoal(drawing, shoal):
    del drawing.values["depth.constant"]
    drawing.add("depth_areas", box(-60, -60, 60, 60), depth_m=4)
    drawing.add("depth_areas", shoal, depth_m=0.3)
    return run(on_lines(drawing), COARSE)


@pytest.mark.parametrize(("edge", "status"), [(2.2, "fail"), (5, "pass")])
def test_a_boat_must_not_swing_onto_a_shoal(edge, status):
    results = with_shoal(lone_boat(), box(edge, 0, 20, 12))
    assert check(results, "B", "depth")["status"] == "pass"
    assert check(results, "B", "grounding")["status"] == status


def test_a_pontoon_must_not_carry_its_boat_onto_a_shoal():
    drawing = pontoon(blank())
    drawing.add("berths", box(-6, 1, 6, 4.4), name="B", mooring="alongside", **BOAT)
    assert check(with_shoal(drawing, box(-6, 4.5, 6, 8)), "B", "grounding")["status"] == "fail"
