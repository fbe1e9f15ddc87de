"""From the wind on a boat to the pull on a block, for each kind of mooring."""

import math

import numpy as np
import pytest
from pytest import approx
from shapely.geometry import LineString, Point, box

from moorcheck.engine.mechanics.cases import every_case
from moorcheck.engine.site.design_wind import design_wind
from moorcheck.engine.verify import verify_cases
from moorcheck.tests import plans
from moorcheck.tests.plans import END_FORCE, PRESSURE, SIDE_FORCE, blank, by_name, edit, run

SAG = math.radians(15)


def in_wind(drawing, direction, changes=None):
    plan, settings = drawing.plan(), drawing.settings(changes)
    wind = design_wind(plan.layers, settings).with_speeds([direction], settings["wind.speed"])
    return verify_cases(plan, settings, every_case(wind, np.zeros(1)))


def pulls(results):
    """(east, north, up) [kN] by block name."""
    vectors = results.analysis.situation.response.block_pull[0] / 1e3
    return dict(zip(results.plan.layers["anchors"].names, vectors))


def close(*expected):
    return approx(expected, rel=1e-4, abs=1e-3)


def test_a_bow_line_only_pulls():
    assert pulls(in_wind(plans.lone_boat(), 0))["A"] == close(0, -END_FORCE, END_FORCE / 2)
    assert pulls(in_wind(plans.lone_boat(), 180))["A"] == close(0, 0, 0)
    assert pulls(in_wind(plans.lone_boat(), 270))["A"] == close(SIDE_FORCE / 2, 0, SIDE_FORCE / 4)


def test_a_row_in_a_beam_wind_is_shielded_one_half_three_tenths():
    results = in_wind(plans.ground_row(berths_at=(2, 6, 10, 14)), 270)
    assert list(by_name(results, "berths")["r_wind_kn"] / SIDE_FORCE) == close(1, 0.5, 0.3, 0.3)


def test_a_low_boat_shelters_only_up_to_its_own_height_and_reach():
    def shielding(gap, height):
        drawing = edit(plans.ground_row((2, 5 + gap)), "berths", "B2", height=height)
        return by_name(in_wind(drawing, 270), "berths")["r_wind_kn"].iloc[1] / SIDE_FORCE

    assert shielding(gap=4, height=1) == approx(0.75, rel=1e-4)
    assert shielding(gap=6, height=1) == approx(1, rel=1e-4)


def test_a_stated_shield_overrides_the_map():
    drawing = edit(plans.ground_row((2, 6)), "berths", "B6", shield=0.9)
    assert by_name(in_wind(drawing, 270), "berths").loc["B6", "r_wind_kn"] == approx(
        0.9 * SIDE_FORCE, rel=1e-4
    )


def test_current_acts_on_the_immersed_hull():
    changes = {"wind.speed": 0, "current.speed": 1, "current.direction": 270}
    drag = 0.5 * 1025 * 0.8 * 10 * 0.6 / 1e3
    assert pulls(in_wind(plans.lone_boat(), 0, changes))["A"][0] == approx(drag / 2, rel=1e-4)


def test_a_span_passes_its_load_by_the_lever_rule():
    results = in_wind(plans.ground_row(), 0, {"sharing": "tributary"})
    found = pulls(results)
    assert found["A0"] == close(0, -0.75 * END_FORCE, 0.375 * END_FORCE)
    assert found["A20"] == close(0, -0.25 * END_FORCE, 0.125 * END_FORCE)
    tension = END_FORCE / (2 * math.sin(SAG))
    assert by_name(results, "chains").loc["G", "r_t_kn"] == approx(tension, rel=1e-4)


def test_a_spans_own_pull_cancels_at_inner_blocks_and_loads_the_end_ones():
    found = pulls(in_wind(plans.ground_row((-10, 10), (-20, 0, 20)), 0))
    along = END_FORCE / (2 * math.tan(SAG))
    assert found["A-20"][:2] == close(along, -END_FORCE / 2)
    assert found["A0"][:2] == close(0, -END_FORCE)
    assert found["A20"][:2] == close(-along, -END_FORCE / 2)


def test_load_along_a_span_goes_wholly_to_the_block_that_it_pulls_on():
    found = pulls(in_wind(plans.ground_row(), 90))
    assert found["A0"][:2] == close(0, 0)
    assert found["A20"][:2] == close(-SIDE_FORCE / 2, 0)


@pytest.mark.parametrize(
    "mooring, direction, east, north",
    [
        ("finger", 0, 0, -END_FORCE - PRESSURE * 15),
        ("finger", 270, SIDE_FORCE + PRESSURE * 1, 0),
        ("stern_to", 0, 0, -PRESSURE * 15),
        ("stern_to", 180, 0, END_FORCE + PRESSURE * 15),
        ("stern_to", 270, SIDE_FORCE / 2 + PRESSURE * 1, 0),
    ],
)
def test_what_a_pontoons_blocks_take_together(mooring, direction, east, north):
    drawing = plans.pontoon(blank())
    plans.berth(drawing, "B", 0, 1, mooring=mooring)
    plans.block(drawing, "own", 0, 20)
    found = pulls(in_wind(drawing, direction))
    assert sum(found[f"P{number}"][:2] for number in (1, 2, 3, 4)) == close(east, north)


def test_tributary_sharing_is_equal_among_the_chains_that_can_pull():
    found = pulls(in_wind(plans.pontoon(blank()), 0, {"sharing": "tributary"}))
    share = PRESSURE * 15 / 2
    assert [math.hypot(*found[f"P{number}"][:2]) for number in (1, 2, 3, 4)] == close(
        0, 0, share, share
    )
    assert found["P3"][2] == approx(share * 4 / math.hypot(10, 10), rel=1e-4)


def test_both_ends_of_a_four_point_berth_go_to_the_seabed():
    drawing = blank()
    plans.berth(drawing, "B", 0, mooring="four_point")
    plans.block(drawing, "north", 0, 18)
    plans.block(drawing, "south", 0, -8)
    found = pulls(in_wind(drawing, 180))
    assert (found["north"][1], found["south"][1]) == close(0, END_FORCE)
    found = pulls(in_wind(drawing, 270))
    assert (found["north"][0], found["south"][0]) == close(SIDE_FORCE / 2, SIDE_FORCE / 2)


def test_a_berth_points_away_from_its_pontoon_unless_told_otherwise():
    drawing = plans.pontoon(blank(turn=30))
    plans.berth(drawing, "north", 0, 1, mooring="finger")
    plans.berth(drawing, "south", 0, -1, northward=False, mooring="finger")
    plans.berth(drawing, "bow in", 4, 1, mooring="finger", heading=210)
    assert list(by_name(run(drawing), "berths")["r_heading"]) == approx([30, 210, 210], abs=0.01)


def test_the_way_that_things_are_drawn_changes_nothing():
    expected = by_name(run(plans.small_marina()), "anchors")["r_sf"]
    drawing = plans.small_marina()
    for line, values in list(drawing.features["chains"]):
        edit(drawing, "chains", values["name"], LineString(line.coords[::-1]))
    for point, values in list(drawing.features["anchors"]):
        edit(drawing, "anchors", values["name"], point.buffer(1, cap_style=3))
    edit(drawing, "pontoons", "P", LineString([(-15, 0), (15, 0)]), width_m=2)
    for role in ("berths", "anchors", "chains"):
        drawing.features[role].reverse()
    found = by_name(run(drawing), "anchors")["r_sf"]
    assert list(found[expected.index]) == approx(list(expected), rel=1e-4)


def test_pontoons_with_one_body_value_move_as_one():
    drawing = edit(plans.pontoon(blank()), "pontoons", "P", box(-15, -1, 0, 1), body="x")
    drawing.add("pontoons", box(0, -1, 15, 1), name="east half", body="X")
    found = by_name(in_wind(drawing, 0), "anchors")["r_h_kn"]
    whole = by_name(in_wind(plans.pontoon(blank()), 0), "anchors")["r_h_kn"]
    assert list(found) == approx(list(whole), rel=1e-4)


def test_a_boat_may_take_its_bow_line_to_a_buoy():
    drawing = plans.quay(blank())
    plans.berth(drawing, "B", 0)
    drawing.add("buoys", Point(0, 14), name="U", wind_m2=0, volume_m3=1, mass_kg=50)
    plans.block(drawing, "A", 0, 20)
    plans.chain(drawing, "riser", (0, 20), (0, 14))
    assert pulls(in_wind(drawing, 0))["A"][:2] == close(0, -END_FORCE)
