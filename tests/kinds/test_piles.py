"""Piles, against the table in docs/methods.md and against statics."""

import numpy as np
import pytest
from shapely.geometry import Point, box

from moorcheck.engine.mechanics import piles as broms
from moorcheck.tests.plans import (
    PRESSURE,
    berth,
    blank,
    by_default,
    by_name,
    check,
    edit,
    notes,
    on_lines,
    pontoon,
    quay,
    run,
    with_status,
)

TUBE = {"diam_mm": 508, "wall_mm": 12.7, "fy_mpa": 355, "embed_m": 8, "top_m": 3}
SAND, CLAY = {"phi_deg": 32, "gamma_kn": 9}, {"su_kpa": 25}


def bed(drawing, soil=SAND):
    drawing.add("seabed", box(-200, -200, 200, 200), name="bed", **soil)
    return drawing


def pile(drawing, name, x, y, **values):
    drawing.add("piles", Point(x, y), **{"name": name, **TUBE, **values})


def on_two_piles(soil=SAND, load=40):
    """A deck of 40 m, in a wind that puts `load` [kN] on each pile."""
    drawing = bed(blank(depth=5), soil) if soil else blank(depth=5)
    drawing.add("pontoons", box(-20, -1, 20, 1), name="P", freeboard=1)
    drawing.values.update(
        {"wind.step": 90, "wind.speed": (2e3 * load / 0.613 / 80) ** 0.5, "pontoon.cd": 2}
    )
    pile(drawing, "W", -15, 1.3, top_m=12)
    pile(drawing, "E", 15, 1.3, top_m=12)
    return drawing


@pytest.mark.parametrize(
    ("soil", "soil_fails", "first_yield", "moment", "movement"),
    [(SAND, 293.0, 128.4, 235.7, 64.6), (CLAY, 154.0, 133.5, 237.5, 79.8)],
)
def test_the_worked_pile(soil, soil_fails, first_yield, moment, movement):
    results = run(on_two_piles(soil))
    found = by_name(results, "piles").loc["W"]
    assert found["r_h_kn"] == pytest.approx(40, rel=1e-3)
    assert found["r_m_knm"] == pytest.approx(moment, abs=0.1)
    assert found["r_move_m"] * 1e3 == pytest.approx(movement, abs=0.1)
    assert by_name(results, "pontoons").loc["P", "r_move_m"] * 1e3 == pytest.approx(
        movement, abs=0.1
    )
    assert check(results, "W", "pile_soil")["capacity"] == pytest.approx(soil_fails, abs=0.1)
    at_yield = run(on_two_piles(soil, first_yield))
    assert check(at_yield, "W", "pile_bending")["sf"] == pytest.approx(1, abs=1e-3)
    assert check(at_yield, "W", "pile_bending")["status"] == "fail"


def test_the_clay_capacity_solves_bromss_equation():
    load = broms.clay_capacity(np.array(3.0), 0.4, 6.0, 30e3)
    f = load / (9 * 30e3 * 0.4)
    moment = load * (3 + 1.5 * 0.4 + f / 2)
    assert 1.5 * 0.4 + f + np.sqrt(moment / (2.25 * 30e3 * 0.4)) == pytest.approx(6)


def test_a_weak_guide_and_a_low_top_fail():
    drawing = edit(on_two_piles(load=4), "piles", "W", guide_kn=3)
    edit(drawing, "piles", "E", top_m=2.5)
    drawing.add("waves", box(-50, -50, 50, 50), hs_50=0.4)
    results = run(drawing, {"water.high": 1})
    assert check(results, "W", "pile_guide")["status"] == "fail"
    assert "2.90 m" in check(results, "E", "pile_top")["note"]  # 1 + 0.4 + 1 + 0.5


def test_with_no_soil_it_is_unchecked_and_its_load_is_reported():
    results = run(on_two_piles(soil=None))
    found = by_name(results, "piles").loc["W"]
    assert with_status(results, "unchecked") == {"W", "E"}
    assert "phi_deg" in found["r_note"]
    assert found["r_h_kn"] == pytest.approx(40, rel=1e-3)


def test_the_settings_give_the_soil_only_where_no_seabed_area_lies():
    sand = {f"pile.{field}": SAND[field] for field in ("phi_deg", "gamma_kn")}
    bare, on_mud = on_two_piles(soil=None), on_two_piles(soil={"soil": "mud"})
    for drawing in (bare, on_mud):
        drawing.values.update(sand)

    as_drawn = check(run(on_two_piles()), "W", "pile_soil")["capacity"]
    assert check(run(bare), "W", "pile_soil")["capacity"] == pytest.approx(as_drawn)
    assert with_status(run(on_mud), "unchecked") == {"W", "E"}


def test_blocks_do_not_pass_on_the_help_of_a_pile_with_no_section():
    drawing = pontoon(bed(blank()))
    pile(drawing, "K", 0, 1.3, diam_mm=None, wall_mm=None)
    pile(drawing, "charted", 90, 0, diam_mm=None, wall_mm=None)
    pile(drawing, "astray", 80, 0)
    results = run(drawing)
    assert with_status(results, "pass") == {"charted"}
    assert "Fill in diam_mm" in by_name(results, "anchors").loc["P1", "r_note"]
    assert by_name(results, "piles").loc["K", "r_h_kn"] > 1


@pytest.mark.parametrize("model", [lambda drawing: drawing, by_default])
def test_piles_at_the_corners_take_the_bow_lines(model):
    drawing = model(bed(quay(blank())))
    berth(drawing, "B", 0, loa=9)
    pile(drawing, "W", -2, 10)
    pile(drawing, "E", 2, 10)
    results = run(drawing)
    assert sorted(results.outputs["moorings"].attributes["holder"]) == ["E", "W"]
    assert (by_name(results, "piles")["r_h_kn"] >= 0.99 * PRESSURE * 9 * 2 / 2).all()
    assert by_name(results, "piles")["r_status"].tolist() == ["pass", "pass"]


def test_empty_berths_are_tried_on_a_marina_with_piles_alone():
    drawing = by_default(on_two_piles(load=2))
    for x in range(-16, 17, 4):
        berth(drawing, f"N{x}", x, 1, mooring="finger")
    results = run(drawing)
    assert "empty" in {situation.scenario for situation in results.analysis.situations}
    assert results.all_pass


def test_a_pontoon_on_one_pile_turns():
    drawing = on_lines(on_two_piles(load=4))
    del drawing.features["piles"][0]
    assert check(run(drawing), "P", "yaw")["status"] == "fail"


def test_the_greatest_wave_pushes_on_the_piles():
    drawing = by_default(on_two_piles(load=2))
    drawing.add("waves", box(-50, -50, 50, 50), hs_50=0.5, tp_s=3)
    results = run(drawing)
    row = check(results, "W", "pile_soil")
    assert (row["scenario"], row["required"]) == ("waves", 1.1)
    assert row["demand"] > 5 * by_name(results, "piles").loc["W", "r_h_kn"]


@pytest.mark.parametrize(("soil", "unchecked"), [("silt", {"E"}), ("sand", set()), (None, set())])
def test_a_patch_of_another_soil_does_not_take_the_figures_round_it(soil, unchecked):
    drawing = on_two_piles({"soil": "sand", **SAND}, load=4)
    drawing.add("seabed", box(5, -10, 30, 10), name="patch", soil=soil, friction=0.4)
    assert with_status(run(drawing), "unchecked") == unchecked


def test_a_guide_high_above_the_water_gets_a_warning():
    assert "up to 20 % greater" in notes(run(on_two_piles()), "assumption")
    tall = edit(on_two_piles(), "pontoons", "P", freeboard=2)
    assert "up to 40 % greater" in notes(run(tall), "warning")
