"""The standard rig, the ropes that users draw, and what the checks make of them."""

import math

import numpy as np
import pytest
from pytest import approx
from shapely.geometry import LineString, Point, box

from moorcheck.engine.results.summary import verdict
from moorcheck.tests import plans
from moorcheck.tests.plans import (
    END_FORCE,
    SIDE_FORCE,
    by_name,
    check,
    edit,
    notes,
    on_lines,
    run,
    with_status,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
STIFF = {"rope_ea_kn": 1e4, "slack_m": 0}


def lone_boat(**berth):
    """A boat of 8 m in a berth of 10 m, whose bow is 8 m short of its block."""
    return edit(on_lines(plans.lone_boat()), "berths", "B", **{"loa": 8, "freeboard": 1, **berth})


def in_case(results, direction):
    situation = results.analysis.situation
    return situation, int(np.flatnonzero(situation.cases.directions == direction)[0])


def rope(drawing, name, start, finish, **values):
    drawing.add("ropes", LineString([start, finish]), name=name, **values)


def alongside():
    """A boat of 10 m lies 1 m off a quay, on a breast line and a spring at each end."""
    drawing = on_lines(plans.quay(plans.blank()))
    drawing.add(
        "berths", box(-5, 0, 5, 5), name="B", mooring="alongside", freeboard=1, **plans.BOAT
    )
    for side, name in ((-1, "W"), (1, "E")):
        for kind, x in (("breast", 5 * side), ("spring", 11 * side)):
            drawing.add(
                "fittings", Point(x, -1), name=f"{kind} {name}", kind="bollard", rating_kn=50
            )
            rope(drawing, f"{kind}{name}", (5 * side, 1), (x, -1))
    return drawing


def test_in_a_head_wind_the_bow_line_takes_the_whole_force_along_its_slope():
    situation, case = in_case(run(lone_boat(**STIFF)), 0)
    assert situation.response.block_pull[case, 0] / 1e3 == approx(
        [0, -END_FORCE, END_FORCE * 5 / 8], abs=2e-3
    )


def test_a_cross_wind_pulls_far_harder_than_the_hand_method_says():
    found = by_name(run(lone_boat()), "anchors").loc["A"]
    by_hand = by_name(run(lone_boat(), {"boat.model": "split"}), "anchors").loc["A"]
    assert found.r_h_kn > 2 * by_hand.r_h_kn
    assert by_hand.r_sf_std == approx(found.r_sf)
    assert math.isnan(found.r_sf_std)


def test_the_hand_method_warns_wherever_it_splits_a_boat():
    for changes in ({"boat.model": "split"}, {"sharing": "tributary"}, {"basis": "pallanza"}):
        assert "can pass blocks that would slide" in notes(run(lone_boat(), changes), "warning")
    assert "hand method" not in notes(run(lone_boat()), "warning")


def test_tying_up_gives_the_greatest_chord_and_the_slack():
    results = run(lone_boat(), {"water.high": 0.5, "water.low": -1})
    assert results.outputs["moorings"].attributes["length_m"].iat[0] == approx(
        math.hypot(8, 5.5) + 0.3, abs=1e-3
    )
    assert results.analysis.situation.response.lengths.ropes[1:] == approx(
        math.sqrt(2**2 + 0.5**2 + 1), abs=1e-3
    )


def test_the_wind_acts_ahead_of_amidships():
    situation, case = in_case(run(lone_boat()), 30)
    arm = situation.loads.wind_arm[situation.cases.wind_index[case], 0]
    assert arm == approx([0, 0.18 * 8 * math.radians(60)], abs=1e-3)


def test_a_swinging_boat_takes_the_force_of_its_sheer():
    drawing = plans.swing_mooring(on_lines(plans.blank()), "S", 0, 0)
    sheered = math.hypot(END_FORCE * math.cos(math.radians(30)), SIDE_FORCE / 2)
    assert by_name(run(drawing), "anchors").loc["aS", "r_h_kn"] == approx(
        sheered + plans.PRESSURE, rel=1e-4
    )


def test_nylon_and_slack_ease_the_pull_and_let_the_bow_swing_further():
    tight, *eased = (
        run(lone_boat(**rig)) for rig in ({"slack_m": 0}, {"slack_m": 0, "rope": "nylon"}, {})
    )
    for results in eased:
        assert results.features["anchors"].r_sf.iat[0] > tight.features["anchors"].r_sf.iat[0]
        assert (
            results.features["berths"].r_swing_m.iat[0] > tight.features["berths"].r_swing_m.iat[0]
        )


def test_a_hull_that_reaches_the_quay_presses_on_it_and_is_warned_of():
    clear, touching = run(lone_boat()), run(lone_boat(loa=10, slack_m=2))
    assert 1 < by_name(clear, "berths").r_gap_m.iat[0] < 2
    assert "the hull reaches" not in notes(clear, "warning")
    assert by_name(touching, "berths").r_gap_m.iat[0] == 0
    assert "the hull reaches" in notes(touching, "warning")
    assert "1 boat leans on a deck" in verdict(touching) and "leans" not in verdict(clear)
    situation, case = in_case(touching, 0)
    assert situation.response.settled.together.fender_push[case].sum(axis=0) / 1e3 == approx(
        [0, END_FORCE], abs=1e-3
    )


def test_a_boats_own_lines_are_checked_with_no_shelter():
    alone, sheltered = (check(run(lone_boat(shield=shield)), "B", "rope") for shield in (1, 0.3))
    assert sheltered.demand == approx(alone.demand, rel=1e-4)


def test_stern_lines_are_checked_and_load_their_bollards():
    drawing = lone_boat(loa=9.5)
    drawing.add("fittings", Point(2, -0.4), name="bollard", kind="bollard", rating_kn=50)
    results = run(drawing)
    response = results.analysis.situation.response
    assert response.stern_line_load.max() > SIDE_FORCE * 1e3
    greatest = max(response.stern_line_load.max(), response.bow_line_tension.max())
    assert check(results, "B", "rope").demand == approx(greatest / 1e3)
    assert check(results, "bollard", "pull").demand == approx(response.stern_line_load.max() / 1e3)


def test_two_bow_lines_go_ahead_of_the_berths_sides_and_steady_the_bow():
    one = on_lines(plans.ground_row(berths_at=(10,)))
    two = run(edit(on_lines(plans.ground_row(berths_at=(10,))), "berths", "B10", bow_lines=2))
    lines = two.analysis.situation.marina.bow_lines
    assert abs(np.diff(lines.finish[:, 0])) == approx([3.9], abs=0.01)
    assert two.features["berths"].r_swing_m.iat[0] < run(one).features["berths"].r_swing_m.iat[0]


def test_a_four_point_boat_balances_on_its_four_blocks():
    situation = run(on_lines(plans.small_marina()), {"wind.step": 45}).analysis.situation
    names, marina = situation.marina.blocks.items.layer.names, situation.marina
    pull = situation.response.block_pull[:, [names.index(f"F{n}") for n in range(1, 5)], :2]
    boat = situation.loads.boats[
        situation.cases.wind_index, marina.berths.items.layer.names.index("F")
    ]
    assert pull.sum(axis=1) == approx(boat, abs=0.5)


def test_a_chain_drawn_to_the_bow_hangs_as_a_catenary():
    drawing = lone_boat()
    plans.chain(drawing, "c", (0, 18), (0, 10), length_m=12)
    results = run(drawing)
    situation, case = in_case(results, 0)
    weight = situation.marina.chains.weight[0]
    pull = situation.response.bow_line_load[case, 0]
    assert situation.response.bow_line_tension[case, 0] == approx(pull + weight * 5, rel=1e-3)
    assert by_name(results, "chains").loc["c", "r_status"] == "pass"


def test_drawn_ropes_give_each_bollard_its_true_pull():
    results = run(alongside())
    situation, case = in_case(results, 180)
    ropes = situation.response.settled.together.rope_pull[case] / 1e3
    assert ropes.sum(axis=0)[:2] == approx([0, SIDE_FORCE], abs=1e-3)
    for name in ("breast W", "spring E"):
        own = by_name(results, "ropes").loc[name.replace(" ", ""), "r_t_kn"]
        assert by_name(results, "fittings").loc[name, "r_pull_kn"] == approx(own)
    assert by_name(results, "fittings").loc["breast W", "r_pull_kn"] < 0.7 * SIDE_FORCE
    assert by_name(results, "ropes")["r_status"].eq("pass").all()


def test_drawn_ropes_like_the_standard_rig_give_its_result():
    drawing = lone_boat()
    expected = by_name(run(drawing), "anchors").loc["A", "r_sf"]
    rope(drawing, "bow", (0, 18), (0, 10))
    for side in (-1, 1):
        rope(drawing, f"stern{side}", (1.5 * side, 2), (2 * side, 0))
    results = run(drawing)
    assert by_name(results, "anchors").loc["A", "r_sf"] == approx(expected, rel=1e-3)
    assert "moorings" not in results.outputs


def test_a_boat_with_ropes_at_one_end_alone_fails():
    drawing = lone_boat()
    del drawing.features["anchors"]
    rope(drawing, "stern", (0, 2), (0, 0))
    found = by_name(run(drawing), "berths").loc["B"]
    assert (found.r_status, found.r_check) == ("fail", "yaw")


@pytest.mark.parametrize(
    ("shape", "values", "words"),
    [
        (
            LineString([(5, 1), (15, 4)]),
            {},
            "Rope breastE (ropes) reaches nothing. Snap its far end",
        ),
        (LineString([(8, 1), (8, -1)]), {}, "Rope breastE (ropes) starts on no boat. Move"),
        (
            ...,
            {"length_m": 1.2},
            "Rope breastE (ropes) is too short: it is 1.20 m long, but its ends are up to 2.00 m",
        ),
        (..., {"diam_mm": 4}, "Rope breastE (ropes) has a rope thinner"),
    ],
)
def test_a_bad_rope_is_named_and_leaves_its_boat_unchecked(shape, values, words):
    results = run(edit(alongside(), "ropes", "breastE", shape, **values))
    assert words in notes(results, "problem")
    assert {"breastE", "breastW", "B", "breast W"} <= with_status(results, "unchecked")


def test_a_ground_chain_pulls_harder_the_shorter_it_is():
    def end_block(length):
        drawing = edit(on_lines(plans.ground_row((6, 10, 14))), "chains", "G", length_m=length)
        return by_name(run(drawing), "anchors").loc["A0", "r_sf"]

    assert end_block(20.1) < 0.7 * end_block(20.7)
    assert end_block(None) == approx(end_block(20 / math.cos(math.radians(15))), rel=1e-3)


@pytest.mark.parametrize(("gap", "status"), [(0.3, "fail"), (4, "pass")])
def test_a_pontoon_that_would_move_into_a_quay_fails(gap, status):
    drawing = plans.pontoon(on_lines(plans.blank()))
    plans.berth(drawing, "B", 0, 1, mooring="finger", height=4)
    drawing.add("pontoons", box(-5, -6 - gap, 5, -1 - gap), name="Quay", kind="fixed")
    found = by_name(run(drawing), "pontoons").loc["P"]
    assert found.r_status == status
    assert ("It would move into Quay" in (found.r_note or "")) == (status == "fail")


def test_a_line_starts_at_the_ring():
    drawing = plans.pontoon(on_lines(plans.blank(depth=5)))
    for number in range(1, 5):
        edit(drawing, "anchors", f"P{number}", length_m=2.5, width_m=2.5, height_m=1)
        edit(drawing, "chains", f"cP{number}", length_m=math.hypot(10, 10, 4) + 0.01)
    assert check(run(drawing), "cP1", "length").demand == approx(math.hypot(10, 10, 4), rel=1e-3)
    edit(drawing, "anchors", "P1", ring_m=0.4)
    results = run(drawing)
    assert check(results, "cP1", "length").demand == approx(math.hypot(10, 10, 4.6), rel=1e-3)
    tipping, block = check(results, "P1", "overturning"), by_name(results, "anchors").loc["P1"]
    assert tipping.demand == approx(0.4 * block.r_h_kn, rel=1e-3)
