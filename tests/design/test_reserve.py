import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.api import MoorCheckError, verify
from moorcheck.engine.checks.blocks import check_blocks
from moorcheck.engine.design.reserve import Storm, reserve, what_if
from moorcheck.engine.design.scenario import Scenario
from moorcheck.engine.errors import Cancelled
from moorcheck.engine.files.wind import read_wind

WEIGHT = 2000 * 9.81 * (1 - 1025 / 2400)  # N, of the lone boat's block in water


def blocks_of(drawing, changes=None):
    return reserve(drawing.plan(), drawing.settings(changes)).results.features["anchors"]


def at_its_speed(found, row):
    speed = found.results.features["anchors"]["r_crit_ms"].iloc[row]
    return found.results.settings.updated({"wind.source": "uniform", "wind.speed": speed})


def factor_at(found, row):
    """The block's sliding factor when the plan is verified at its r_crit_ms."""
    settings = at_its_speed(found, row)
    return verify(found.results.plan, settings).features["anchors"]["r_sf"].iloc[row]


def test_verifying_the_sample_at_r_crit_ms_gives_a_factor_of_1(sample):
    found = reserve(*sample)
    blocks = found.results.features["anchors"]
    in_order = np.argsort(blocks["r_crit_ms"].to_numpy())

    assert blocks["r_crit_no"].iloc[in_order[0]] == 1
    assert factor_at(found, in_order[0]) == pytest.approx(1, rel=0.01)
    # Verify spends nearly all its time on r_sf_std, so the others get its sliding check alone.
    for row in [*in_order[1:3], *in_order[30::60], len(blocks) - 1]:
        loaded = Scenario.of(found.results.plan, at_its_speed(found, row)).load()
        assert check_blocks(loaded).sliding.factor[:, row].min() == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize(
    "changes",
    [{}, {"basis": "ntc2018"}, {"basis": "anzio"}, {"current.speed": 0.5, "water.low": -0.5}],
)
def test_every_block_of_a_pontoon_has_a_factor_of_1_at_its_speed(pontoon, changes):
    for _, row in pontoon.features["anchors"]:
        row["mass_t"] = 4
    found = reserve(pontoon.plan(), pontoon.settings(changes))

    assert [factor_at(found, row) for row in range(8)] == pytest.approx([1] * 8, rel=0.01)


def test_a_lone_block_slides_at_the_speed_of_the_hand_sum(lone_boat):
    pull = 0.6 * WEIGHT / (1 + 0.6 * 4 / 16)  # H = μ(W′ − H·rise/span)
    block = blocks_of(lone_boat).iloc[0]

    assert block["r_crit_ms"] == pytest.approx(math.sqrt(pull / (0.613 * 6)), rel=1e-3)
    assert block["r_crit_dir"] == 0
    assert math.isnan(block["r_crit_yr"])


def test_partial_factors_are_counted_and_that_is_said(lone_boat):
    pull = 0.6 * WEIGHT / (1.1 + 0.6 * 4 / 16) / 1.5
    factors = {"block.load_factor": 1.5, "block.resistance_factor": 1.1}
    found = reserve(lone_boat.plan(), lone_boat.settings(factors))

    speed = found.results.features["anchors"]["r_crit_ms"].iloc[0]
    assert speed == pytest.approx(math.sqrt(pull / (0.613 * 6)), rel=1e-3)
    assert "partial factors" in found.notes[0].text


def test_a_buoys_computed_chain_is_fixed_so_that_it_does_not_grow_with_the_wind(basin):
    basin.add("anchors", Point(0, 0), mass_t=2)
    basin.add("chains", LineString([(0, 0), (3, 0)]), name="riser", diam_mm=20)
    basin.add("buoys", Point(3, 0), volume_m3=1, mass_kg=30)
    basin.add("berths", box(3, -2, 16, 2), loa=10, mooring="swing")
    designed = verify(basin.plan(), basin.settings()).features["chains"]["r_length_m"].iloc[0]

    found = reserve(basin.plan(), basin.settings())

    assert found.edits.changed["chains"][0]["length_m"] == pytest.approx(designed, abs=0.01)
    assert "riser had no length_m" in found.notes[-1].text
    assert factor_at(found, 0) == pytest.approx(1, rel=0.01)


def test_blocks_with_no_sliding_wind_say_why(lone_boat, cells):
    cells(lone_boat, "anchors", "a")["mass_t"] = 500
    lone_boat.add("anchors", Point(300, 300), name="idle", mass_t=2)

    blocks = blocks_of(lone_boat)

    assert blocks["r_crit_ms"].isna().all()
    assert blocks["r_crit_no"].isna().all()
    assert blocks["r_reserve"].iloc[0] == "It does not slide at any wind up to 120 m/s."
    assert blocks["r_reserve"].iloc[1].startswith("Unchecked")


def test_a_block_that_the_current_drags_has_a_speed_of_0(lone_boat):
    block = blocks_of(lone_boat, {"current.speed": 5}).iloc[0]

    assert block["r_crit_ms"] == 0
    assert math.isnan(block["r_crit_dir"])


def test_the_return_period_is_that_of_the_wind_that_slides_the_block(lone_boat, tmp_path):
    generator = np.random.default_rng(1)
    days = np.arange("1990-01-01", "2020-01-01", dtype="datetime64[D]")
    rows = zip(days, generator.gumbel(8, 1.8, len(days)), generator.integers(0, 360, len(days)))
    lines = [f"{day},{speed:.1f},{direction}" for day, speed, direction in rows]
    (tmp_path / "wind.csv").write_text("\n".join(["date,speed (m/s),direction", *lines]))
    plan = read_wind([tmp_path / "wind.csv"]).applied_to(lone_boat.plan())
    lone_boat.values.update({"wind.source": "return_period", "wind.speed": None})
    lone_boat.values["wind.gust_factor"] = 2.0

    block = reserve(plan, lone_boat.settings()).results.features["anchors"].iloc[0]

    at_that_period = lone_boat.settings({"wind.return_period": block["r_least_yr"]})
    assert block["r_least_yr"] <= block["r_crit_yr"]
    assert verify(plan, at_that_period).features["anchors"]["r_sf"].iloc[0] == pytest.approx(
        1, rel=0.01
    )


def test_the_worst_loss_is_what_verify_finds_with_that_chain_deleted(pontoon):
    for _, row in pontoon.features["chains"]:
        row["length_m"] = 16.2
    found = reserve(pontoon.plan(), pontoon.settings()).results.features["pontoons"].iloc[0]

    anchors, chains, left = pontoon.features["anchors"], pontoon.features["chains"], {}
    for lost in range(8):
        pontoon.features["anchors"] = anchors[:lost] + anchors[lost + 1 :]
        pontoon.features["chains"] = chains[:lost] + chains[lost + 1 :]
        features = verify(pontoon.plan(), pontoon.settings()).features
        left[f"c{lost + 1}"] = (
            features["anchors"]["r_sf"].min(),
            features["chains"]["r_sf"].min(),
            features["pontoons"]["r_move_m"].iloc[0],
        )
    assert found["r_held"] == "held"
    assert found["r_lost"] == min(left, key=left.get)
    figures = found[["r_lost_blk", "r_lost_chn", "r_lost_m"]].tolist()
    assert figures == pytest.approx(left[found["r_lost"]], rel=1e-3)


def test_a_pontoon_that_just_holds_whole_is_not_held_without_a_chain(pontoon):
    settings = pontoon.settings({"block.required": 1})
    needed = verify(pontoon.plan(), settings).features["anchors"]["r_need_t"]
    for (_, row), mass in zip(pontoon.features["anchors"], needed):
        row["mass_t"] = mass * 1.01

    results = reserve(pontoon.plan(), settings).results

    assert results.all_pass
    assert results.features["pontoons"]["r_held"].tolist() == ["not_held"]
    assert "A block gives way." in results.features["pontoons"]["r_reserve"].iloc[0]


def test_a_pontoon_that_drifts_far_on_its_other_chains_is_not_held(basin):
    basin.add("pontoons", box(0, 0, 40, 2.5))
    for x, along in ((1, -10), (39, 10)):
        for y, out in ((0, 11), (2.5, -8.5)):
            basin.add("anchors", Point(x + along, out), mass_t=20)
            basin.add("chains", LineString([(x + along, out), (x, y)]), diam_mm=30)

    found = reserve(basin.plan(), basin.settings()).results.features["pontoons"].iloc[0]

    assert min(found["r_lost_blk"], found["r_lost_chn"]) > 1
    assert (found["r_held"], "It drifts" in found["r_reserve"]) == ("not_held", True)


def test_one_chain_is_no_reserve_and_no_chain_is_unchecked(basin):
    basin.add("pontoons", box(0, 0, 10, 3), name="One")
    basin.add("anchors", Point(-15, 1), mass_t=5)
    basin.add("chains", LineString([(-15, 1), (0, 1)]), diam_mm=20)
    basin.add("pontoons", box(100, 0, 110, 3), name="None")
    basin.add("pontoons", box(200, 0, 210, 3), name="Quay", kind="fixed")

    held = reserve(basin.plan(), basin.settings()).results.features["pontoons"]["r_held"]

    assert held.fillna("").tolist() == ["not_held", "unchecked", ""]


@pytest.mark.parametrize(("speed", "outcome"), [(20, "within"), (35, "reduced"), (45, "exceeded")])
def test_a_storm_gives_the_hand_factor_and_leaves_the_design_verdict(lone_boat, speed, outcome):
    pull = 0.613 * speed**2 * 6
    found = what_if(lone_boat.plan(), lone_boat.settings(), Storm(speed, 0, 1.0))
    block = found.results.features["anchors"].iloc[0]

    assert block["r_storm_sf"] == pytest.approx(0.6 * (WEIGHT - pull * 5 / 16) / pull, rel=1e-3)
    assert block["r_storm_is"] == outcome
    assert block["r_status"] == "pass"


def test_a_surge_does_not_lengthen_the_chains(pontoon):
    found = what_if(pontoon.plan(), pontoon.settings(), Storm(0, 0, 8.0))

    assert set(found.results.features["anchors"]["r_storm_is"]) == {"exceeded"}


def test_a_storm_that_dries_the_basin_holds_nothing(pontoon):
    found = what_if(pontoon.plan(), pontoon.settings(), Storm(10, 0, -5.0))

    assert set(found.results.features["anchors"]["r_storm_is"]) == {"unchecked"}


@pytest.mark.parametrize("values", [("fast", 0, 0), (500, 0, 0), (20, 400, 0), (20, "", 0)])
def test_a_bad_storm_is_refused(values):
    with pytest.raises(MoorCheckError):
        Storm.parse(*values)


def test_progress_rises_to_1_and_can_cancel(pontoon):
    shares = []
    reserve(pontoon.plan(), pontoon.settings(), shares.append)
    assert np.diff(shares).min() > -1e-9
    assert shares[-1] == 1

    def cancel_half_way(share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        reserve(pontoon.plan(), pontoon.settings(), cancel_half_way)
