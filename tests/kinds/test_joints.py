"""Fingers, hinges, gangways and ties."""

import numpy as np
import pytest
from scipy.optimize import brentq
from shapely.geometry import box

from moorcheck.engine.design.reserve.broken_chain import worst_losses
from moorcheck.engine.results.explain import tide_profiles
from moorcheck.tests.kinds.test_piles import bed, pile
from moorcheck.tests.network.mixed_docks import mixed_dock
from moorcheck.tests.plans import (
    PRESSURE,
    berth,
    blank,
    by_default,
    by_name,
    chain,
    check,
    edit,
    notes,
    pontoon,
    quay,
    run,
    with_status,
)


def test_a_piece_with_no_mooring_belongs_to_the_body_that_it_touches():
    def with_finger(**labels):
        drawing = pontoon(blank(), **labels)
        drawing.add("pontoons", box(4, 1, 5, 9), name="F", kind="finger", **labels)
        berth(drawing, "B", 7, 1, mooring="finger")
        return by_name(run(drawing), "anchors")["r_h_kn"]

    assert with_finger().tolist() == pytest.approx(with_finger(body="one").tolist())


def test_a_quay_holds_a_finger_but_not_a_pontoon():
    drawing = quay(blank())
    drawing.add("pontoons", box(0, 0, 1, 8), name="F", kind="finger")
    drawing.add("pontoons", box(20, 0, 22, 20), name="P")
    berth(drawing, "B", 3, mooring="finger")
    results = run(drawing)
    assert with_status(results, "pass") == {"Quay", "F", "B"}


def test_a_finger_with_a_pile_shares_its_load_with_its_quay():
    drawing = bed(quay(blank()))
    drawing.add("pontoons", box(0, 0, 1, 10), name="F", kind="finger", freeboard=0.5)
    pile(drawing, "K", 0.5, 10.3)
    results = run(drawing)
    assert results.all_pass
    expected = PRESSURE * 10 * 0.5 * 5 / 10.3
    assert by_name(results, "piles").loc["K", "r_h_kn"] == pytest.approx(expected, rel=0.01)


def articulated(joint):
    """Two pieces of 20 m. The west one has two piles, and the east one has one at its end."""
    drawing = bed(blank())
    drawing.values["wind.step"] = 90
    for name, west in (("W", -20), ("E", 0)):
        drawing.add(
            "pontoons",
            box(west, -1, west + 20, 1),
            name=name,
            body="dock",
            joint=joint,
            freeboard=0.5,
        )
    drawing.add(
        "pontoons", box(-0.7, 1, 0.3, 2.5), name="F", kind="finger", body="dock", freeboard=0.01
    )
    for name, x in (("west", -20), ("middle", -5), ("east", 20)):
        pile(drawing, name, x, 0)
    return run(drawing)


def test_a_hinge_carries_no_moment():
    results, half = articulated("hinge"), PRESSURE * 20 * 0.5 / 2
    middle = (2 * half * 10 + half * 20) / 15
    assert results.all_pass
    assert by_name(results, "piles")["r_h_kn"][["east", "middle"]].tolist() == pytest.approx(
        [half, middle], rel=0.01
    )
    assert by_name(results, "pontoons").loc["E", "r_joint_kn"] == pytest.approx(half, rel=0.01)
    assert by_name(articulated("rigid"), "piles").loc["middle", "r_h_kn"] < 0.7 * middle


def test_a_row_of_hinged_pieces_that_folds_gets_a_warning():
    assert "folds" not in notes(articulated("hinge"), "warning")
    assert "a hinge folds by up to" in notes(run(mixed_dock(14), {"scenarios": "drawn"}), "warning")


def with_gangway(length):
    drawing = pontoon(quay(blank()), y=length + 0.6, freeboard=0.5)
    for name in ("P1", "P2"):
        drawing.features["anchors"] = [
            (s, v) for s, v in drawing.features["anchors"] if v["name"] != name
        ]
        drawing.features["chains"] = [
            (s, v) for s, v in drawing.features["chains"] if v["name"] != f"c{name}"
        ]
    for x in (-14, 14):
        chain(drawing, f"T{x}", (1.3 * x, 0), (x, length - 0.4))
    drawing.add("pontoons", box(0, -0.2, 1, length - 0.2), name="G", kind="gangway")
    drawing.values["water.low"] = -1.0
    return drawing


@pytest.mark.parametrize(("length", "status"), [(6, "fail"), (6.3, "pass")])
def test_a_gangway_is_no_steeper_than_one_in_four(length, status):
    results = run(with_gangway(length))
    row = check(results, "G", "gangway_slope")
    assert (row["status"], row["demand"]) == (
        status,
        pytest.approx(1.5 / np.sqrt(length**2 - 1.5**2), rel=1e-4),
    )
    by_tide = np.sqrt(length**2 - 0.5**2) - np.sqrt(length**2 - 1.5**2)
    found = by_name(results, "pontoons")
    assert 0 < found.loc["G", "r_travel_m"] <= by_tide + 2 * found.loc["P", "r_move_m"]


def test_a_gangway_needs_the_level_of_its_quay():
    results = run(edit(with_gangway(8), "pontoons", "Quay", freeboard=None))
    assert with_status(results, "unchecked") == {"G"}


def test_a_tie_is_a_catenary_between_the_decks():
    results = run(with_gangway(8))
    situation, lines = (
        results.analysis.situation,
        results.analysis.situation.response.lengths.hanging,
    )
    assert results.all_pass
    case = int(situation.response.ties.tension[:, 0].argmax())
    span = np.linalg.norm(situation.response.settled.together.hanging_reach[case, 2])
    rise, weight = 0.5 - situation.cases.levels[case], 9.81 * situation.marina.chains.mass[2]
    pull = situation.response.ties.horizontal[case, 0]
    length = lines.length[2] * (1 + pull / lines.ea[2])
    radius = brentq(
        lambda a: 2 * a * np.sinh(span / 2 / a) - np.sqrt(length**2 - rise**2), 0.1, 1e4
    )
    assert pull == pytest.approx(radius * weight, rel=0.005)
    assert by_name(results, "chains").loc["T-14", "r_fix_kn"] > pull / 1e3


def test_the_fixings_take_the_worst_scenario():
    as_drawn = by_name(run(with_gangway(8)), "chains").loc["T14", "r_fix_kn"]
    results = run(by_default(with_gangway(8)), {"scenarios": "built,broken"})
    assert by_name(results, "chains").loc["T14", "r_fix_kn"] > 1.2 * as_drawn


def test_a_long_tie_with_no_length_sags_by_about_a_tenth_of_its_span():
    results = run(with_gangway(30))
    span, length = np.hypot(0.3 * 14, 29.6), by_name(results, "chains").loc["T14", "r_length_m"]
    assert length == pytest.approx(span * (1 + 8 / 3 * 0.1**2), rel=0.003)  # a parabola's


def test_a_tie_on_the_bed_and_a_gangway_that_is_left_behind_get_warnings():
    sound, slack = with_gangway(8), with_gangway(8)
    for name in ("T-14", "T14"):
        edit(slack, "chains", name, length_m=16)
    edit(edit(slack, "chains", "cP3", length_m=20), "chains", "cP4", length_m=20)
    for text in ("sags down to the bed", "moves sideways under it"):
        assert text not in notes(run(sound), "warning")
        assert text in notes(run(slack, {"wind.speed": 35}), "warning")


def two_tied(drawing):
    drawing.add("pontoons", box(-15, 5, 15, 7), name="Q")
    for x in (-12, 12):
        chain(drawing, f"T{x}", (x, 1), (x, 5))
    return drawing


def test_a_tie_passes_one_pontoons_load_to_another():
    results = run(two_tied(pontoon(blank(), freeboard=0.5)))
    situation = results.analysis.situation
    case = int(np.flatnonzero(situation.cases.directions == 180)[0])
    loads = situation.response.body_force[case].sum(axis=0)
    assert situation.response.block_pull[case, :, :2].sum(axis=0) == pytest.approx(loads, abs=5)
    assert check(results, "Q", "collision")["status"] == "fail"  # a chain cannot push


def test_pontoons_that_are_tied_only_to_each_other_are_adrift():
    drawing = two_tied(blank())
    drawing.add("pontoons", box(-15, -1, 15, 1), name="P")
    assert not with_status(run(drawing), "pass")


def test_a_broken_tie_is_a_loss_too():
    drawing = with_gangway(8)
    edit(drawing, "chains", "T14", mbl_kn=1.5)
    situation = run(drawing).analysis.situation
    (loss,) = worst_losses(situation, lambda _: None).values()
    assert loss.gives_way and loss.chain_factor < 1
    assert situation.marina.chains.items.name(loss.chain) != "T14"


def test_a_dock_on_piles_has_no_chain_to_lose():
    losses = worst_losses(articulated("hinge").analysis.situation, lambda _: None)
    assert [loss.gives_way or loss.is_unknown for loss in losses.values()] == [False, False]


def test_a_tie_has_a_side_view_from_deck_to_deck():
    results = run(with_gangway(8))
    low, high = tide_profiles(results, "chains", results.plan.layers["chains"].names.index("T14"))
    assert low.is_tie and not low.foot_floats
    assert [*low.z[[0, -1]], *high.z[[0, -1]]] == pytest.approx([1, -0.5, 1, 0.5], abs=0.01)


def test_both_ends_of_a_tie_between_pontoons_rise_with_the_water():
    results = run(two_tied(pontoon(blank(), freeboard=0.5)), {"water.high": 2})
    high = tide_profiles(results, "chains", results.plan.layers["chains"].names.index("T12"))[-1]
    assert high.z[0] == pytest.approx(2.5) and high.z[-1] > 2
