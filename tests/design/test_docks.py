"""Lay out on real outlines: fingers, heads, gangways and the shore."""

import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from shapely.affinity import translate
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

from moorcheck.engine.design.layout import lay_out, read_pontoons
from moorcheck.engine.plan.values import read_values


def comb(basin, fingers=(5, 15, 25, 35), length=9, y=0, **walkway):
    basin.add("pontoons", LineString([(0, y), (40, y)]), **walkway)
    for x in fingers:
        basin.add("pontoons", LineString([(x, y), (x, y + length)]))
    return basin


def reading(basin):
    cells = read_values(read_pontoons(basin.plan(), basin.settings()).plan.layer("pontoons")).cells
    return list(zip(cells["kind"], cells["body"], cells["width_m"]))


def laid_out(basin, changes=None):
    return lay_out(basin.plan(), basin.settings(changes))


def added(proposal, role, basin, **cells):
    """The new shapes that have those cells, in the drawing's own coordinates."""
    x, y = proposal.plan.frame.to_local(basin.frame.crs, np.zeros((1, 2)))[0]
    return [
        translate(new.shape, -x, -y)
        for new in proposal.edits.added[role]
        if cells.items() <= new.cells.items()
    ]


def said(proposal):
    return " ".join(note.text for note in proposal.notes)


def test_lines_are_read_as_a_walkway_its_fingers_and_a_gangway(basin):
    comb(basin, fingers=(5, 15))
    basin.add("pontoons", LineString([(25, 1.9), (25, 9)]))  # it stops short of the walkway
    basin.add("pontoons", LineString([(33, -8), (33, 8)]))  # one line for both sides
    basin.add("pontoons", LineString([(-20, 0), (0, 0)]))
    basin.add("pontoons", LineString([(0, 60), (9, 60)]))
    basin.add("land", box(-90, -90, -20, 90))

    assert reading(basin) == [
        (None, "A", None),
        *[("finger", "A", 0.8)] * 4,
        ("gangway", None, 1.2),
        (None, None, None),
    ]


def test_what_the_user_states_is_kept(basin):
    basin.add("pontoons", LineString([(0, 0), (40, 0)]), body="North")
    basin.add("pontoons", LineString([(5, 0), (5, 9)]), kind="floating")
    basin.add("pontoons", LineString([(15, 0), (15, 9)]), width_m=1.2)
    basin.add("pontoons", LineString([(25, 0), (25, 9)]), kind="fixed")

    assert reading(basin)[1:] == [
        ("floating", "North", None),
        ("finger", "North", 1.2),
        ("fixed", None, None),
    ]


def test_a_dock_is_one_body_with_two_boats_between_each_pair_of_fingers(basin):
    proposal = laid_out(comb(basin))

    marina = proposal.results.analysis.situation.marina
    assert set(marina.pontoons.body) == {0}
    slips = Counter(
        (s.centroid.x + 5) // 10 for s in added(proposal, "berths", basin, mooring="finger")
    )
    assert [slips[gap] for gap in (1, 2, 3)] == [2, 2, 2]
    assert all(s.centroid.y < 0 for s in added(proposal, "berths", basin, mooring="stern_to"))
    assert set(marina.legs.pontoon) == {0}  # no chain hangs from a finger
    assert proposal.results.all_pass
    assert not lay_out(proposal.plan, basin.settings()).edits.roles


@pytest.mark.parametrize(("pitch", "length", "boats", "loa"), [(5, 12, 1, 10), (10, 12, 2, 10)])
def test_boats_are_sized_to_the_gap_and_to_the_finger(basin, pitch, length, boats, loa):
    comb(basin, fingers=(15, 15 + pitch), length=length, loa_right=0)

    proposal = laid_out(basin, {"wind.speed": None})

    berths = added(proposal, "berths", basin, mooring="finger", loa=loa)
    assert sum(15 < berth.centroid.x < 15 + pitch for berth in berths) == boats


@pytest.mark.parametrize("skew", [0, 3])
def test_fingers_drawn_in_one_outline_with_their_walkway(basin, skew):
    basin.turn = 25
    fingers = [LineString([(x, 0), (x + skew, 11)]).buffer(0.4, cap_style=2) for x in (9, 19, 29)]
    basin.add("pontoons", unary_union([box(0, -1.25, 40, 1.25), *fingers]))

    proposal = laid_out(basin)

    assert len(added(proposal, "berths", basin, mooring="finger")) == 6
    checks = proposal.results.checks
    assert set(checks[checks["check"].isin(["fairway", "overlap", "fit_length"])]["status"]) == {
        "pass"
    }


def test_a_t_head_gets_boats_alongside(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 50)]))
    basin.add("pontoons", LineString([(-12, 50), (12, 50)]))

    proposal = laid_out(basin, {"wind.speed": None})

    alongside = added(proposal, "berths", basin, mooring="alongside")
    assert [berth.bounds[1] for berth in alongside] == pytest.approx([51.25] * 2, abs=0.05)


def test_nothing_is_laid_on_land(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 30)]))
    basin.add("land", box(-60, -50, 60, 0))

    proposal = laid_out(basin)

    shapes = [s for role in ("berths", "anchors") for s in added(proposal, role, basin)]
    assert len(shapes) > 20
    assert min(shape.bounds[1] for shape in shapes) > 0
    assert proposal.results.all_pass


@pytest.mark.parametrize(("entrance", "has_berths"), [(2, False), (12, True)])
def test_a_berth_needs_a_way_to_open_water(basin, entrance, has_berths):
    comb(basin, loa_right=0)
    walls = box(-40, -40, 80, 60).difference(box(-30, -30, 70, 50))
    basin.add("land", walls.difference(box(0, 45, entrance, 65)))

    proposal = laid_out(basin, {"wind.speed": None})

    assert bool(proposal.edits.added["berths"]) == has_berths
    assert ("leads to open water" in said(proposal)) != has_berths


def test_no_chain_crosses_another_dock_or_its_chains(basin):
    basin.values["depth.constant"] = 9
    comb(comb(basin, loa_right=0), y=30, loa_right=0)

    proposal = laid_out(basin, {"wind.speed": None})

    chains = added(proposal, "chains", basin)
    docks = [[c for c in chains if (c.coords[-1][1] > 15) == north] for north in (False, True)]
    assert min(map(len, docks)) >= 4
    assert not unary_union(docks[0]).intersects(unary_union([*docks[1], box(0, 28.7, 40, 31.3)]))
    feet = [Point(chain.coords[0]) for chain in chains]
    assert min(a.distance(b) for a, b in combinations(feet, 2)) > 3


def on_sand(basin):
    basin.add("seabed", box(-90, -90, 90, 90), soil="sand", phi_deg=32, gamma_kn=9)
    return basin


def test_a_dock_on_piles_needs_no_chains(basin):
    proposal = laid_out(on_sand(comb(basin, loa_right=0)), {"layout.anchoring": "piles"})

    assert set(proposal.edits.roles) == {"pontoons", "berths", "piles"}
    assert proposal.results.counts()["piles"]["pass"] == 3
    assert proposal.results.all_pass
    assert not lay_out(proposal.plan, proposal.results.settings).edits.roles


def test_the_piles_that_stand_there_are_used_and_told_what_they_need(basin):
    for x in (2, 38):
        basin.add("piles", Point(x, -1.5), top_m=6)

    proposal = laid_out(on_sand(comb(basin, loa_right=0)))

    assert [len(proposal.edits.added[role]) for role in ("piles", "chains")] == [1, 0]
    cells = read_values(proposal.plan.layer("piles")).cells
    assert None not in cells["diam_mm"]
    assert cells["top_m"][:2] == [6, 6]
    assert "2 piles that stand there already had no sizes" in said(proposal)


def test_screws_get_the_torque_that_they_need(basin):
    proposal = laid_out(comb(basin, loa_right=0), {"layout.anchoring": "screws"})

    cells = read_values(proposal.plan.layer("anchors")).cells
    assert (set(cells["kind"]), set(cells["mass_t"])) == ({"screw"}, {None})
    assert proposal.results.all_pass
    assert None not in cells["torque_knm"]


def test_a_dock_is_tied_where_it_meets_the_shore(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 30)]))
    basin.add("land", box(-60, -50, 60, 0), freeboard=1.0)

    proposal = laid_out(basin, {"wind.speed": None})

    ties = [chain for chain in added(proposal, "chains", basin) if chain.bounds[1] < 0]
    assert sorted(np.sign(tie.coords[0][0]) for tie in ties) == [-1, 1]
    assert not unary_union(ties).intersects(unary_union(added(proposal, "berths", basin)))


def test_a_dock_that_chains_cannot_hold_is_named_first_with_the_way_out(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 12)]), name="A")
    basin.values.update({"wind.speed": 45, "wind.step": 90, "size.line_types": "none"})

    proposal = laid_out(basin, {"size.crane": 1})

    assert proposal.notes[0].text.startswith("Pontoons A are not held by their chains")
    assert "layout.anchoring=piles" in proposal.notes[0].text


def test_a_walkway_that_runs_far_over_a_drying_bed_is_named(basin):
    basin.add("pontoons", LineString([(0, 0), (80, 0)]), name="A", loa_left=0, loa_right=0)
    x, y = np.meshgrid(np.arange(-20, 101, 4.0), np.arange(-20, 21, 4.0))
    basin.sound(np.column_stack([x.ravel(), y.ravel()]), lambda x, y: np.where(x < 40, 4, 0.5))

    proposal = laid_out(basin, {"wind.speed": None, "water.low": -1, "layout.anchoring": "piles"})

    # Piles stand every 15.2 m from 2 m, so the last that stays wet is 47.6 m from the end.
    assert re.search("A: parts lie up to 4[78] m from the nearest pile", said(proposal))


@pytest.mark.parametrize(("length", "berths"), [(6, 0), (8, 2)])
def test_no_boat_gets_a_ground_chain_to_itself(basin, length, berths):
    basin.add("pontoons", LineString([(0, 0), (length, 0)]), loa_right=0)

    proposal = laid_out(basin, {"wind.speed": None})

    assert len(added(proposal, "berths", basin, mooring="stern_to")) == berths
    assert ("two blocks to itself" in said(proposal)) == (not berths)
