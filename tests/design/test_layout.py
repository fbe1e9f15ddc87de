import re

import numpy as np
import pandas as pd
import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.api import MoorCheckError, read_plan, read_settings
from moorcheck.engine.design.layout import lay_out
from moorcheck.engine.design.layout.attempts import linked
from moorcheck.engine.design.sizing import size
from moorcheck.engine.errors import Cancelled
from moorcheck.engine.verify import reverify

GEOMETRIC = [
    "depth",
    "fit_length",
    "fit_width",
    "overlap",
    "fairway",
    "keel_chain",
    "keel_block",
    "length",
]


UNSIZED = {"wind.speed": None}  # for tests of the drawing alone, which is far quicker


def laid_out(drawing, changes=None):
    return lay_out(drawing.plan(), drawing.settings(changes))


def said(proposal):
    return " ".join(note.text for note in proposal.notes)


def new_berths(proposal):
    """The x and y of each one's middle, and its boat's length."""
    berths = proposal.edits.added["berths"]
    return np.array([(*new.shape.centroid.coords[0], new.cells["loa"]) for new in berths]).T


def assert_sound_and_final(proposal, settings):
    checks = reverify(proposal.results, proposal.plan, settings).checks
    geometric = checks[checks["check"].isin(GEOMETRIC)]
    assert {"depth", "overlap", "fairway"} <= set(geometric["check"])
    assert set(geometric["status"]) == {"pass"}
    assert "unchecked" not in set(checks["status"])
    assert not lay_out(proposal.plan, settings.updated(UNSIZED)).edits.roles


def survey(drawing, depth, east=120):
    x, y = np.meshgrid(np.arange(-60, east + 1, 4.0), np.arange(-40, 121, 4.0))
    drawing.sound(np.column_stack([x.ravel(), y.ravel()]), depth)


def test_three_lines_become_a_marina_that_passes(basin):
    for x in (0, 45, 90):
        basin.add("pontoons", LineString([(x, 0), (x, 40)]))

    proposal = laid_out(basin)

    # A 10 m boat is 3.2 m in the beam, so each of the six sides takes 40 // 3.7 berths.
    assert len(proposal.edits.added["berths"]) == 60
    assert proposal.results.all_pass
    marina = proposal.results.analysis.situation.marina
    assert len(set(marina.spans.chain)) == 4  # facing rows share
    assert "keel_chain" in set(proposal.results.checks["check"])
    assert_sound_and_final(proposal, basin.settings())


def test_the_chains_hold_along_the_pontoon_as_well_as_across(basin):
    basin.add("pontoons", box(0, 0, 2.5, 40))

    legs = linked(laid_out(basin, UNSIZED).plan, basin.settings())
    leads = legs.blocks.position[legs.legs.block] - legs.legs.attachment

    assert {tuple(quarter) for quarter in np.sign(leads)} == {(1, 1), (1, -1), (-1, 1), (-1, -1)}
    assert np.abs(leads).min() > 3


@pytest.mark.parametrize(
    ("shape", "west", "east"),
    [
        (LineString([(0, 0), (0, 30)]), 8, 12),
        (LineString([(0, 30), (0, 0)]), 12, 8),
        (box(-1, 0, 1.5, 30), 8, 12),
    ],
)
def test_each_side_gets_its_own_boats(basin, shape, west, east):
    basin.add("pontoons", shape, loa_left=8, loa_right=12)

    x, _, loa = new_berths(laid_out(basin, UNSIZED))

    assert (set(loa[x < 0]), set(loa[x > 0])) == ({west}, {east})


@pytest.mark.parametrize(
    "shape",
    [
        LineString([(0, 0), (0, 45), (40, 45)]),
        box(0, 0, 3, 45).union(box(-25, 45, 28, 48)),
        LineString([(50 * np.cos(a), 50 * np.sin(a)) for a in np.linspace(0.6, 1.6, 7)]),
    ],
    ids=["L", "T", "arc"],
)
def test_bent_and_branched_pontoons(basin, shape):
    basin.turn = 33
    basin.add("pontoons", shape)

    proposal = laid_out(basin)

    assert len(proposal.edits.added["berths"]) >= 15
    assert_sound_and_final(proposal, basin.settings())


def test_a_quay_gets_berths_only_when_asked_and_no_block_lies_under_it(basin, cells):
    basin.add("pontoons", box(-50, -30, 50, 0), name="Quay", kind="fixed")
    basin.add("pontoons", box(0, 1, 2.5, 50), name="A")
    unasked = laid_out(basin, UNSIZED)
    cells(basin, "pontoons", "Quay")["loa_left"] = 8
    asked = laid_out(basin)

    assert {new.cells["name"][0] for new in unasked.edits.added["berths"]} == {"A"}
    assert 8 in new_berths(asked)[2]
    quay = asked.plan.shapes["pontoons"][0]
    added = [*asked.edits.added["chains"], *asked.edits.added["anchors"]]
    assert {new.cells["name"] for new in added if quay.intersects(new.shape)} == {"tA-1", "tA-2"}
    assert_sound_and_final(asked, basin.settings())


def test_pontoons_too_close_for_two_rows_say_so(basin):
    for x in (0, 32):
        basin.add("pontoons", LineString([(x, 0), (x, 30)]))

    proposal = laid_out(basin)

    assert len(proposal.edits.added["berths"]) == 3 * 8
    assert "no room for the fairway" in said(proposal)
    assert_sound_and_final(proposal, basin.settings())


def test_shallows_and_the_edge_of_the_survey_get_no_berths(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 60)]), name="A")
    basin.add("pontoons", LineString([(60, 0), (60, 30)]), name="Edge")
    basin.add("pontoons", LineString([(130, 0), (130, 30)]), name="Off")
    survey(basin, lambda x, y: np.where((x < -5) & (abs(y - 32) < 6), 0.6, 3.5), east=68)

    proposal = laid_out(basin)

    assert "too shallow" in said(proposal)
    assert re.search(
        r"Edge: about \d+ m of side got no berths. The depth is not known", said(proposal)
    )
    assert "Off get no moorings and no berths, as they or their anchors would lie outside" in said(
        proposal
    )
    checks = proposal.results.checks
    assert set(checks[checks["name"] != "Off"]["status"]) == {"pass"}


def test_waves_count_in_the_depth_that_a_berth_needs(basin):
    basin.values["depth.constant"] = 1.8
    basin.add("pontoons", LineString([(0, 0), (0, 30)]))
    basin.add("waves", box(2, -50, 50, 50), hs_50=2.0)

    proposal = laid_out(basin, UNSIZED)

    assert new_berths(proposal)[0].max() < 0
    assert "with waves" in said(proposal)


def test_a_pontoon_along_a_quay_is_tied_to_it_and_chained_on_its_other_side(basin):
    basin.add("pontoons", box(-60, -30, 90, 0), kind="fixed")
    basin.add("pontoons", box(0, 0.2, 30, 2.7), name="A")

    proposal = laid_out(basin, UNSIZED)

    names = [new.cells["name"] for new in proposal.edits.added["chains"]]
    assert {"tA-1", "tA-2", "cA-1", "cA-2"} <= set(names)
    assert len(proposal.edits.added["berths"]) == 8


def test_a_pontoon_in_a_narrow_pond_cannot_be_chained_and_gets_no_boats(basin):
    basin.add("land", box(-90, -30, 90, 30).difference(box(-2, -2, 32, 4.5)))
    basin.add("pontoons", box(0, 0, 30, 2.5), name="A")

    proposal = laid_out(basin, UNSIZED)

    assert not proposal.edits.roles
    assert "Pontoons A get no moorings and no berths" in said(proposal)


def test_a_stronger_wind_sets_the_blocks_closer(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 50)]))

    mild, severe = (laid_out(basin, {"wind.speed": speed}) for speed in (20, 36))

    assert len(severe.edits.added["anchors"]) > len(mild.edits.added["anchors"])
    assert severe.results.all_pass


def test_what_the_user_drew_stays_and_the_empty_side_is_filled_when_asked(pontoon, cells):
    assert not laid_out(pontoon).edits.roles
    cells(pontoon, "pontoons", "P").update(loa_left=8, loa_right=8)
    plan = pontoon.plan()

    proposal = lay_out(plan, pontoon.settings())

    assert not any(proposal.edits.changed.values())
    assert new_berths(proposal)[1].max() < plan.shapes["pontoons"][0].bounds[1]
    for role in ("berths", "anchors", "chains"):
        before, after = plan.layer(role), proposal.plan.layer(role)
        assert list(after.geometries[: len(before)]) == list(before.geometries)
        kept = after.attributes.iloc[: len(before)]
        assert cell_values(kept) == cell_values(before.attributes)
    assert_sound_and_final(proposal, pontoon.settings())


def cell_values(table):
    return [[None if pd.isna(cell) else cell for cell in row] for row in table.to_numpy()]


def test_drawn_berths_that_lack_a_ground_chain_get_one(basin):
    basin.add("pontoons", box(-10, -5, 40, 0), kind="fixed")
    for x in range(0, 24, 4):
        basin.add("berths", box(x, 0, x + 4, 11), loa=10, mooring="stern_to")

    proposal = laid_out(basin)

    assert not proposal.edits.added["berths"]
    assert proposal.results.all_pass


def test_a_swing_circle_is_kept_clear(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 60)]))
    basin.add("anchors", Point(32, 30), mass_t=5)
    basin.add("chains", LineString([(32, 30), (35, 30)]), diam_mm=20, length_m=12)
    basin.add("buoys", Point(35, 30), volume_m3=1, mass_kg=30)
    basin.add("berths", box(35, 28, 48, 32), loa=10, mooring="swing")

    assert laid_out(basin).results.all_pass


def test_a_boat_that_the_catalog_lacks_is_not_guessed(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 30)]), loa_left=40, loa_right=0)

    proposal = laid_out(basin, UNSIZED)

    assert not proposal.edits.added["berths"]
    assert "The catalog has no boat of that length" in said(proposal)


@pytest.mark.parametrize(
    ("lacking", "advice"), [("wind.speed", "wind.speed"), ("depth.constant", "no depths")]
)
def test_without_wind_or_depth_it_draws_but_sizes_and_passes_nothing(basin, lacking, advice):
    basin.add("pontoons", LineString([(0, 0), (0, 30)]))

    proposal = laid_out(basin, {lacking: None})

    assert advice in proposal.notes[0].text
    assert not any("mass_t" in new.cells for new in proposal.edits.added["anchors"])
    assert proposal.results is None or proposal.results.counts()["anchors"]["pass"] == 0
    assert size(proposal.plan, basin.settings()).results.all_pass


def test_a_plan_without_pontoons_is_refused(basin):
    basin.add("anchors", Point(0, 0))
    with pytest.raises(MoorCheckError, match="no pontoons"):
        laid_out(basin)


def test_progress_rises_to_1_and_can_cancel(basin):
    basin.add("pontoons", LineString([(0, 0), (0, 30)]))
    shares = []
    lay_out(basin.plan(), basin.settings(), shares.append)
    assert np.diff(shares).min() > -1e-9
    assert shares[-1] == 1

    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        lay_out(basin.plan(), basin.settings(), cancel)


KEY_WEST = {"wind.source": "uniform", "wind.speed": 22, "wind.step": 45}


def test_the_key_west_pontoons(real_files):
    plan = read_plan(real_files / "marinas" / "US5FL4DR_PONTON.geojson")
    settings = read_settings(plan, {**KEY_WEST, "depth.constant": 3})

    proposal = lay_out(plan, settings)

    assert len(proposal.edits.added["berths"]) > 150
    assert "fingers: 0" not in proposal.summary
    assert_sound_and_final(proposal, settings)


def test_the_key_west_chart_has_no_depths_under_its_pontoons(real_files):
    soundings = real_files / "bathymetry" / "US5FL4DR_SOUNDG.geojson"
    plan = read_plan(real_files / "marinas" / "US5FL4DR_PONTON.geojson", bathymetry=soundings)

    proposal = lay_out(plan, read_settings(plan, KEY_WEST))

    assert not any(proposal.edits.added.values())
    assert "outside the survey" in said(proposal)
