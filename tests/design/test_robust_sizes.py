"""A sized plan holds as it will be built and used."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from shapely.geometry import Point, box

from moorcheck.api import MoorCheckError, verify
from moorcheck.engine.checks.wave_loads import snatching_lines
from moorcheck.engine.design.sizing import size
from moorcheck.engine.mechanics.variation import Variation
from moorcheck.engine.plan.values import read_values
from moorcheck.engine.report.weight import weight, weight_causes
from moorcheck.tests import plans
from moorcheck.tests.design import draws


def quay_row():
    return plans.ground_row(berths_at=range(-14, 15, 4), blocks_at=(-18, -6, 6, 18))


def finger_dock():
    drawing = plans.pontoon(plans.blank())
    for x in (-10, -5, 0, 5, 10):
        plans.berth(drawing, f"N{x}", x, 1, mooring="finger")
        plans.berth(drawing, f"S{x}", x, -1, northward=False, mooring="finger")
    return drawing


def dock_between_ground_chains():
    drawing = plans.pontoon(plans.blank())
    for side, row in ((1, "N"), (-1, "S")):
        for x in (-6, -2, 2, 6):
            plans.berth(drawing, f"{row}{x}", x, side, northward=side > 0)
        for x in (-10, 0, 10):
            plans.block(drawing, f"G{row}{x}", x, 20 * side)
        plans.chain(drawing, f"G{row}", *((x, 20 * side) for x in (-10, 0, 10)))
    return drawing


def sized(drawing, **changes):
    values = {"wind.step": 30, "wind.speed": 25, "water.high": 0.4, **changes}
    return size(drawing.plan(), drawing.settings(values))


@pytest.fixture(scope="module", params=[quay_row, finger_dock, dock_between_ground_chains])
def robust(request):
    return sized(plans.by_default(request.param())).results


@pytest.mark.parametrize("draw", [draws.with_wrong_lengths, draws.with_berths_taken_at_random])
def test_no_block_falls_5_per_cent_short_in_50_draws(robust, draw):
    drawn = robust.analysis.situation

    least = draw(drawn, np.arange(len(drawn.cases)))

    assert robust.all_pass
    assert least.min() >= 0.95 * robust.settings["scenario.required"]


def test_the_blocks_hold_with_any_two_chains_too_short():
    drawing = plans.by_default(plans.blank())
    drawing.add("pontoons", box(-30, -1, 30, 1), name="P", kind="floating", freeboard=2)
    for x, slant in ((-27, -10), (-9, 10), (9, -10), (27, 10)):
        for side in (-1, 1):
            plans.block(drawing, f"A{x} {side}", x + slant, 14 * side)
            plans.chain(drawing, f"c{x} {side}", (x + slant, 14 * side), (x, -side))
    drawn = sized(drawing, **{"size.block_types": 8}).results.analysis.situation
    job, count = draws.unfactored(drawn), len(drawn.marina.legs.chain)

    def least_factor(short):
        errors = np.where(np.isin(np.arange(count), short), -0.1, 0.1)[None]
        return draws.least_block_factors(
            replace(job, variation=Variation(line_errors=errors))
        ).min()

    assert min(map(least_factor, combinations(range(count), 2))) >= 1.1


def test_a_plan_sized_with_broken_is_held_with_any_one_chain_deleted(pontoon):
    proposal = sized(pontoon, scenarios="drawn,broken")
    unity = proposal.results.settings.updated({"scenarios": "drawn"})
    chains = proposal.plan.layer("chains")

    assert proposal.results.all_pass
    for gone in range(len(chains)):
        kept = np.delete(np.arange(len(chains)), gone)
        shapes = [chains.geometries[row] for row in kept]
        fewer = replace(chains, attributes=chains.attributes.iloc[kept], geometries=shapes)
        anchors = verify(proposal.plan.with_layer(fewer), unity).features["anchors"]
        assert anchors["r_sf"].to_numpy(dtype=float)[kept].min() >= 1


def test_in_waves_it_leaves_the_chains_slack_enough_not_to_snatch():
    drawing = plans.pontoon(plans.blank(), draught=0.3)
    drawing.add("waves", box(-99, -99, 99, 99), hs_50=0.15, tp_s=2.5)

    results = sized(drawing, scenarios="drawn,waves").results

    assert results.all_pass
    assert not snatching_lines(results.analysis.situation).any()


def test_a_pontoon_that_chain_cannot_keep_close_gets_another_kind_of_line(pontoon):
    pontoon.values.update({"water.high": 2, "size.max_move": 0.6})

    def movement(proposal):
        return proposal.results.features["pontoons"]["r_move_m"].iloc[0]

    on_chain, unasked = (
        size(pontoon.plan(), pontoon.settings({"size.line_types": types}))
        for types in ("none", None)
    )

    assert unasked.results.all_pass
    assert movement(unasked) < movement(on_chain) > 0.65
    assert set(read_values(on_chain.plan.layer("chains")).cells["line_type"]) == {None}
    assert None not in read_values(unasked.plan.layer("chains")).cells["line_type"]


@pytest.mark.parametrize(
    ("name", "message"), [("bungee", '"bungee", which is not'), ("tether", "Set price.tether")]
)
def test_a_line_type_that_cannot_be_tried_is_refused(pontoon, name, message):
    with pytest.raises(MoorCheckError, match=message):
        sized(pontoon, **{"size.line_types": name})


def test_a_screw_gets_the_torque_that_its_pull_needs(lone_boat, cells):
    cells(lone_boat, "anchors", "a").update(kind="screw", mass_t=None)
    proposal = size(lone_boat.plan(), lone_boat.settings({"wind.speed": 60}))

    # 0.613 · 60² · 6 = 13.24 kN on a line that rises 4 in 16, twice over, at 23 per metre: 1.19.
    assert proposal.edits.changed["anchors"] == {0: {"torque_knm": 1.2}}
    assert proposal.results.all_pass


def on_sand(drawing):
    drawing.add("seabed", box(-99, -99, 99, 99), soil="sand", phi_deg=32, gamma_kn=9)
    return drawing


def test_piles_get_a_tube_a_length_and_a_top_that_pass_with_little_to_spare(pontoon):
    del pontoon.features["anchors"], pontoon.features["chains"]
    on_sand(pontoon)
    for x in (2, 38):
        pontoon.add("piles", Point(x, 1))

    proposal = sized(pontoon, **{"wind.speed": 60})

    soil = proposal.results.checks.query("check == 'pile_soil'")
    assert proposal.results.all_pass
    assert soil["util"].max() > 0.7
    assert len(set(read_values(proposal.plan.layer("piles")).cells["diam_mm"])) == 1


def test_blocks_are_compared_with_screws_and_piles_at_the_prices_given(pontoon):
    proposal = sized(on_sand(pontoon), **{"price.screw": 10, "price.pile": 1000})

    tonnes = sum(read_values(proposal.plan.layer("anchors")).cells["mass_t"])
    assert f"8 of the 8 blocks, by about €{150 * tonnes - 80:.0f} in all" in proposal.summary
    # Three of the least tube, 77.4 kg/m, from 4 m under a bed 4 m deep to 1.5 m above the datum.
    cost = float(re.search(r"P: guide piles would cost about €(\d+)", proposal.summary)[1])
    assert cost == pytest.approx(3 * 77.4 * 9.5, rel=0.02)


def test_the_weight_is_explained_from_the_hand_sum_up(lone_boat):
    results = verify(lone_boat.plan(), lone_boat.settings({"wind.step": 15}))
    in_air = (1.5 / 0.6 + 4 / 16) * 0.613 * 24**2 * 6 / 9.81 / 1e3

    causes = {cause.label: cause.needed[0] for cause in weight_causes(results)}
    table = list(weight(results))[2]

    afloat = in_air / (1 - 1025 / 2400)
    expected = {"The hand method": in_air, "Buoyancy of the blocks": afloat}
    assert causes == pytest.approx(expected, rel=0.005)
    assert table.rows[-1][1:] == pytest.approx((2 - afloat, 2), abs=0.05)


def test_the_weights_causes_add_up_to_what_every_scenario_needs(robust):
    *_, last = weight_causes(robust)

    assert last.needed == pytest.approx(robust.features["anchors"]["r_need_t"], abs=0.1)
