"""What goes along when a feature is moved, and what new features are called."""

import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.engine.design.editing.berth_rows import edge_between, new_berths, row_outlines
from moorcheck.engine.design.editing.board import Board, Feature
from moorcheck.engine.design.editing.groups import group_of
from moorcheck.engine.design.editing.lengths import Reach, equally_slack
from moorcheck.engine.design.editing.mends import can_be_sized, heavier_block
from moorcheck.engine.design.editing.moves import Move
from moorcheck.engine.design.editing.names import names_after
from moorcheck.engine.design.edits import Edits
from moorcheck.engine.design.motion import Motion
from moorcheck.engine.verify import verify
from moorcheck.tests import plans


def board_of(drawing):
    results = plans.run(drawing)
    return Board(results.plan, results.settings, results.analysis.situation.marina)


def feature(board, role, name):
    return Feature(role, board.plan.layer(role).names.index(name))


def carried(drawing, role, name, with_anchors=False):
    board = board_of(drawing)
    return {board.name(f) for f in group_of(board, feature(board, role, name), with_anchors)}


P_AND_ITS_BERTHS = {"P", "B-6", "B-2", "B2", "B6"}
P_ANCHORS = {"P1", "P2", "P3", "P4"}


def test_a_pontoon_carries_its_berths_and_if_wished_all_that_holds_them():
    assert carried(plans.small_marina(), "pontoons", "P") == P_AND_ITS_BERTHS
    everything = P_AND_ITS_BERTHS | P_ANCHORS | {"G1", "G2", "G3"}
    assert carried(plans.small_marina(), "pontoons", "P", True) == everything


def test_a_ground_chain_that_holds_other_boats_too_stays():
    drawing = plans.small_marina()
    drawing.add("pontoons", box(-15, 39, 15, 45), name="Pier", kind="fixed")
    plans.berth(drawing, "Facing", 0, 39, northward=False)
    assert carried(drawing, "pontoons", "P", True) == P_AND_ITS_BERTHS | P_ANCHORS


def test_fingers_and_bollards_go_along_but_not_a_quay_or_a_pontoon_with_its_own_chains():
    drawing = plans.pontoon(plans.blank())
    plans.pontoon(drawing, "Next", y=-2.2)
    drawing.add("pontoons", box(0, 1, 0.8, 9), name="Finger")
    drawing.add("pontoons", box(-20, -0.5, -15, 1), name="Quay", kind="fixed")
    drawing.add("fittings", Point(5, 0.5), name="Bollard", kind="bollard")
    assert carried(drawing, "pontoons", "P") == {"P", "Finger", "Bollard"}
    assert carried(drawing, "pontoons", "Finger") == {"P", "Finger", "Bollard"}


def test_a_buoy_carries_its_swinging_boat():
    assert carried(plans.small_marina(), "buoys", "uS") == {"uS", "S"}
    assert carried(plans.small_marina(), "buoys", "uS", True) == {"uS", "S", "aS"}


def test_a_pontoon_moved_with_its_anchors_on_a_level_bed_keeps_its_results():
    drawing = plans.pontoon(plans.blank())
    plans.berth(drawing, "B", 0, 1, mooring="finger")
    board, before = board_of(drawing), plans.run(drawing)
    move = Move(board, group_of(board, feature(board, "pontoons", "P"), True))

    moved = move.edits(Motion(np.array([4.0, -3.0]))).applied_to(board.plan)

    assert moved.shapes["anchors"][0].distance(board.plan.shapes["anchors"][0]) == pytest.approx(5)
    after = verify(moved, board.settings)
    for role, table in before.features.items():
        assert after.features[role]["r_util"].tolist() == pytest.approx(table["r_util"], abs=2e-3)


def test_a_locked_chain_keeps_its_length():
    drawing = plans.pontoon(plans.blank())
    for name, locked in (("cP1", True), ("cP2", False)):
        plans.edit(drawing, "chains", name, length_m=16.0, locked=locked)
    board = board_of(drawing)
    edits = Move(board, {feature(board, "pontoons", "P")}).edits(Motion(np.array([0.0, 1.0])))
    assert list(edits.changed["chains"]) == [1]


def test_the_new_length_leaves_the_same_slack_and_a_short_line_stays_as_short():
    assert equally_slack(13, Reach(11, 5), Reach(14, 8)) == 17  # 1 m of slack: 5-12-13 and 8-15-17
    assert equally_slack(4, Reach(4, 3), Reach(12, 5)) == 12


@pytest.mark.parametrize(
    ("names", "expected"), [(["A-07", "a-08"], "A-09"), (["12b"], "13b"), (["North"], "P-1")]
)
def test_a_new_name_counts_on_from_its_neighbours(names, expected):
    drawing = plans.quay(plans.blank())
    for x, name in enumerate(names):
        plans.block(drawing, name, 5 * x, 20)
    assert next(names_after(board_of(drawing), "anchors", Feature("anchors", 0), "P-")) == expected


def test_a_mended_block_weighs_what_its_sizes_give_and_passes():
    sizes = {"mass_t": None, "length_m": 0.6, "width_m": 0.6, "height_m": 0.5}
    results = plans.run(plans.lone_boat(**sizes))
    cells, edits = heavier_block(results, 0), Edits()
    edits.change("anchors", 0, **cells)

    assert (
        cells["mass_t"] == math.floor(cells["length_m"] * cells["width_m"] * 0.5 * 24 + 1e-6) / 10
    )
    mended = verify(edits.applied_to(results.plan), results.settings)
    assert mended.features["anchors"]["r_status"].tolist() == ["pass"]
    assert heavier_block(mended, 0) is None
    assert heavier_block(plans.run(plans.lone_boat(**sizes, locked=True)), 0) is None


def test_a_drawn_rope_follows_its_boat_and_its_block():
    drawing = plans.on_lines(plans.lone_boat())
    drawing.add("ropes", LineString([(0, 9.5), (0, 18)]), name="R", diam_mm=20, length_m=10.0)
    board = board_of(drawing)
    for role, name, moves in (("berths", "B", [True, False]), ("anchors", "A", [False, True])):
        edits = Move(board, {feature(board, role, name)}).edits(Motion(np.array([1.0, 0.0])))
        before, after = (
            plan.shapes["ropes"][0] for plan in (board.plan, edits.applied_to(board.plan))
        )
        assert (np.subtract(after.coords, before.coords)[:, 0] > 0.99).tolist() == moves


def test_no_size_is_offered_for_a_block_on_land():
    drawing = plans.pontoon(plans.blank())
    drawing.add("land", box(20, 5, 40, 20))
    results = plans.run(drawing)
    assert results.features["anchors"]["r_status"].iloc[2] == "fail"
    assert not can_be_sized(results, "anchors", 2)


def dock_on_piles():
    """The middle of each pile is beyond the snapping distance, but its side is within it."""
    drawing, tube = plans.blank(), {"diam_mm": 610, "wall_mm": 12, "fy_mpa": 355, "embed_m": 8}
    drawing.add("seabed", box(-60, -60, 60, 60), phi_deg=32, gamma_kn=9)
    drawing.add("pontoons", box(-15, -1, 15, 1), name="P")
    plans.berth(drawing, "B", 0, 1)
    places = {"K1": (-12, -1.7), "K2": (12, -1.7), "Bow1": (-2, 11.7), "Bow2": (2, 11.7)}
    for name, place in places.items():
        drawing.add("piles", Point(place), name=name, top_m=3, **tube)
    return drawing


def test_a_pontoon_takes_its_guide_piles_and_bow_piles_along_and_keeps_their_loads():
    drawing = dock_on_piles()
    board, before = board_of(drawing), plans.run(drawing).features["piles"]
    move = Move(board, group_of(board, feature(board, "pontoons", "P")))

    moved = move.edits(Motion(np.array([4.0, -3.0]))).applied_to(board.plan)

    after = verify(moved, board.settings).features["piles"]
    assert list(after["r_status"]) == ["pass"] * 4
    assert list(after["r_h_kn"]) == pytest.approx(list(before["r_h_kn"]), rel=1e-3)


def test_a_pontoon_on_piles_of_its_own_stays_when_its_neighbour_is_moved():
    drawing = dock_on_piles()
    drawing.add("pontoons", box(14, -29, 15, -1), name="Link")
    plans.chain(drawing, "cLink", (30, -15), (15, -15))
    plans.block(drawing, "aLink", 30, -15)
    assert carried(drawing, "pontoons", "Link") == {"Link"}


def test_a_new_berth_beside_a_finger_is_a_finger_berth():
    drawing = plans.pontoon(plans.blank())
    drawing.add("pontoons", box(-1, 1, 0, 9), name="F", kind="finger")
    board = board_of(drawing)
    ends = board.centre(feature(board, "pontoons", "P")) + [(0.0, 1.0), (9.0, 1.0)]
    edge = edge_between(board, *ends, 0.5)

    added = new_berths(board, edge, row_outlines(board, edge, *ends, 10), 10).added["berths"]

    assert [berth.cells["mooring"] for berth in added] == ["finger", "stern_to"]
