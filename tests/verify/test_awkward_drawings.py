"""Ordinary ways of drawing that could be misread must not leave a block passing with no load."""

import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.engine.results.summary import summary_data
from moorcheck.tests import plans
from moorcheck.tests.plans import block, by_name, chain, edit, notes, run, with_status

ON_P = {"P", "P1", "P2", "P3", "P4", "cP1", "cP2", "cP3", "cP4"}


@pytest.mark.parametrize("points", [[(0, -12), (0, 12)], [(0, -12), (3, 0), (0, 12)]])
def test_two_pontoon_chains_drawn_as_one_line_are_no_idle_ground_chain(points):
    drawing = plans.pontoon(plans.blank())
    block(drawing, "S", *points[0], mass_t=0.05)
    block(drawing, "N", *points[-1], mass_t=0.05)
    chain(drawing, "X", *points)
    results = run(drawing)
    assert with_status(results, "unchecked") == {"S", "N", "X", *ON_P}
    assert "Chain X (chains) runs from block to block under P" in notes(results, "problem")


def test_two_buoy_chains_drawn_as_one_line_do_not_pass():
    drawing = plans.blank()
    drawing.add("buoys", Point(0, 0), name="U")
    block(drawing, "W", -10, 0)
    block(drawing, "E", 10, 0)
    chain(drawing, "X", (-10, 0), (10, 0))
    assert with_status(run(drawing), "unchecked") == {"U", "W", "E", "X"}


def test_a_ground_chain_that_holds_boats_may_pass_under_a_pontoon():
    drawing = plans.ground_row(blocks_at=(0, 20, 40))
    drawing.add("pontoons", box(29, 8, 31, 28), name="T")
    assert with_status(run(drawing), "unchecked") == {"T"}


@pytest.mark.parametrize("mooring", [None, "stern_to"])
@pytest.mark.parametrize("y", [7, 9.9, 10])
def test_a_berth_drawn_over_its_ground_chain_leaves_the_blocks_unchecked(mooring, y):
    drawing = edit(plans.ground_row(), "berths", "B5", mooring=mooring)
    edit(drawing, "chains", "G", LineString([(0, y), (20, y)]))
    for x in (0, 20):
        edit(drawing, "anchors", f"A{x}", Point(x, y))
    results = run(drawing)
    assert with_status(results, "unchecked") == {"B5", "G", "A0", "A20"}
    assert "Berth B5 (berths) lies over ground chain G" in notes(results, "problem")


def test_a_berth_over_an_idle_ground_chain_does_not_pass_on_the_next_one():
    drawing = plans.ground_row()
    block(drawing, "W", 0, 9)
    block(drawing, "E", 20, 9)
    chain(drawing, "near", (0, 9), (20, 9))
    assert {"B5", "near", "W", "E"} <= with_status(run(drawing), "unchecked")


def test_a_finger_berth_may_lie_over_a_ground_chain():
    drawing = plans.ground_row()
    drawing.add("berths", box(12, 0, 17, 20), name="long", mooring="finger", **plans.BOAT)
    assert run(drawing).all_pass


def test_a_heading_across_the_berth_does_not_unload_its_ground_chain():
    results = run(edit(plans.ground_row(), "berths", "B5", heading=90))
    assert {"B5", "G", "A0", "A20"} <= with_status(results, "unchecked")
    assert "Berth B5 (berths) has a heading of 90°" in notes(results, "problem")


def test_a_heading_across_a_finger_berth_is_queried():
    drawing = plans.quay(plans.blank())
    plans.berth(drawing, "B", 0, mooring="finger", heading=90)
    assert "Berths (B): heading lies across the berth" in notes(run(drawing), "warning")


@pytest.mark.parametrize("heading", [20, 180, 350])
def test_a_heading_along_the_berth_is_accepted(heading):
    assert run(edit(plans.ground_row(), "berths", "B5", heading=heading)).all_pass


def test_a_chain_that_turns_at_its_block_is_to_be_split():
    drawing = plans.pontoon(plans.blank())
    edit(drawing, "chains", "cP1", LineString([(-14, 1), (-24, -9), (-5, -1)]))
    assert "Chain cP1 (chains) turns at anchor P1" in notes(run(drawing), "problem")


def test_a_chain_from_a_pontoon_to_itself_is_no_tie():
    drawing = plans.pontoon(plans.blank())
    chain(drawing, "tie", (-5, 0), (5, 0))
    assert "Chain tie (chains) reaches no block, and is no tie" in notes(run(drawing), "problem")


def test_a_boats_line_drawn_from_the_ground_chain_is_named_as_such():
    drawing = plans.ground_row()
    chain(drawing, "bow", (5, 18), (5, 10))
    results = run(drawing)
    assert "Chain bow (chains) ends on chain G" in notes(results, "problem")
    assert {"G", "A0", "A20"} <= with_status(results, "unchecked")


def test_a_swing_berth_names_what_is_wrong_with_its_buoy():
    drawing = plans.swing_mooring(plans.blank(), "S", 0, 0)
    del drawing.features["chains"]
    assert "Buoy uS (buoys) is held by no chain" in by_name(run(drawing), "berths").r_note["S"]


def test_the_checks_of_the_json_have_the_columns_of_the_table_and_no_others():
    results = run(plans.lone_boat())
    assert list(summary_data(results)["checks"][0]) == list(results.outputs["checks"].attributes)
