"""Shackles and rings, the mass that is checked, and names that are shared."""

import math

from pytest import approx

from moorcheck.engine.plan.catalog import built_in_table
from moorcheck.engine.results.summary import summary_text
from moorcheck.tests import plans
from moorcheck.tests.plans import by_name, check, edit, lone_boat, notes, run

SIZES = {"length_m": 2, "width_m": 2, "height_m": 0.7}


def test_the_weaker_of_shackle_and_swivel_is_checked_like_its_chain():
    drawing = plans.pontoon(plans.blank())
    tension = check(run(drawing), "cP1", "tension").demand
    edit(drawing, "chains", "cP1", shackle_kn=900, swivel_kn=max(1, 2.5 * tension))
    results = run(drawing)
    row = check(results, "cP1", "hardware")
    assert (row.sf, row.required, row.status) == (approx(2.5), 3, "fail")
    assert f"{math.ceil(3 * tension)} kN" in row.note
    assert plans.with_status(results, "fail") == {"cP1"}
    assert (results.checks["check"] == "hardware").sum() == 1


def test_hardware_takes_the_wave_load_and_never_a_working_load_s_factor():
    drawing = edit(plans.pontoon(plans.blank()), "chains", "cP1", shackle_kn=100, wave_kn=90)
    edit(drawing, "anchors", "P1", ring_kn=80)
    results = run(drawing, {"chain.capacity": "working", "chain.required": 1})
    pull = check(results, "cP1", "tension").demand + 90
    assert check(results, "cP1", "wave_hardware").sf == approx(100 / pull)
    assert check(results, "P1", "wave_ring").sf == approx(80 / pull)
    assert check(results, "cP1", "hardware").required == 3


def test_a_ring_takes_its_block_s_whole_pull():
    results = run(lone_boat(ring_kn=2))
    block, row = by_name(results, "anchors").loc["A"], check(results, "A", "ring")
    assert row.demand == approx(math.hypot(block.r_h_kn, block.r_v_kn))
    assert block.r_status == "fail"


def test_the_lesser_of_the_stated_mass_and_that_of_the_sizes_is_checked():
    def sliding(**values):
        results = run(lone_boat(**SIZES, **values))
        return check(results, "A", "sliding").sf, notes(results, "warning")

    (overstated, warning), (true, _) = sliding(mass_t=7), sliding(mass_t=6.72)
    assert overstated == approx(true)
    assert "The lesser mass is checked" in warning
    assert sliding(mass_t=6)[0] < true < sliding(mass_t=7, density=2500)[0]


def test_each_catalog_block_weighs_what_its_sizes_give():
    sized = built_in_table("blocks").dropna()
    assert len(sized) == 4
    assert list(sized.mass_t) == approx(list(sized.length_m * sized.width_m * sized.height_m * 2.4))


def test_verify_warns_of_a_shared_name():
    drawing = plans.ground_row()
    assert "more than one" not in notes(run(drawing), "warning")
    drawing.features["anchors"][1][1]["name"] = "A0"
    assert "Anchor blocks: more than one feature is named A0" in notes(run(drawing), "warning")


def test_the_terminal_rounds_a_utilisation_up_as_the_report_does():
    needed = by_name(run(lone_boat()), "anchors").r_need_t["A"]
    assert "utilisation 1.01" in summary_text(run(lone_boat(mass_t=needed * 0.99999)))
