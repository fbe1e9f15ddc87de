"""Chains and ropes."""

import math

from pytest import approx

from moorcheck.tests import plans
from moorcheck.tests.plans import SIDE_FORCE, blank, by_name, check, edit, notes, pontoon, run

WEIGHT = 14.0 * 9.81 * (1 - 1025 / 7850) / 1e3  # kN/m, of 26 mm chain


def test_a_boats_rope_and_chain_carry_the_inclined_bow_line():
    results = run(plans.lone_boat())
    tension = SIDE_FORCE / 2 * math.hypot(8, 4) / 8
    assert check(results, "B", "rope").sf == approx(50 / tension, rel=1e-5)
    assert check(results, "B", "boat_chain").sf == approx(0.36 * 16**2 / tension, rel=1e-5)
    (line,) = results.outputs["moorings"].attributes.itertuples()
    assert (line.name, line.holder, line.end) == ("B", "A", "bow")
    assert (line.span_m, line.r_t_kn) == approx((8, tension), rel=1e-5)


def test_a_boats_lines_are_checked_unshielded():
    results = run(plans.ground_row(berths_at=(2, 6, 10, 14, 18)))
    assert check(results, "B10", "rope").demand == approx(check(results, "B2", "rope").demand)
    wind = by_name(results, "berths")["r_wind_kn"]
    assert wind["B10"] < 0.7 * wind["B2"]


def test_a_thin_rope_fails():
    found = by_name(run(edit(plans.lone_boat(), "berths", "B", rope_mm=6)), "berths").loc["B"]
    assert (found.r_status, found.r_check) == ("fail", "rope")


def test_a_chain_with_no_length_hangs_at_its_pretension():
    results = run(pontoon(blank()), {"wind.speed": 0})
    found = by_name(results, "chains").loc["cP1"]
    # The top of a chain that lies partly on a level bed carries H + w·h.
    assert found.r_t_kn == approx(0.5 + WEIGHT * 4, rel=1e-3)
    radius = 0.5 / WEIGHT
    hanging = math.sqrt(4**2 + 2 * 4 * radius)
    on_bed = math.hypot(10, 10) - radius * math.asinh(hanging / radius)
    assert found.r_length_m == approx(hanging + on_bed, rel=1e-3)
    assert found.r_nolift_m == approx(hanging, rel=1e-3)


def test_a_chain_shorter_than_its_chord_fails_as_too_short():
    drawing = edit(pontoon(blank()), "chains", "cP1", length_m=14.8)
    assert by_name(run(drawing), "chains").loc["cP1", "r_check"] != "length"
    found = by_name(run(drawing, {"water.high": 1}), "chains").loc["cP1"]
    assert (found.r_status, found.r_check) == ("fail", "length")
    assert "too short: 14.80 m long, but its ends are up to 15.00 m apart" in found.r_note


def test_wear_and_working_load():
    def capacity(changes=None, **values):
        drawing = edit(pontoon(blank()), "chains", "cP1", **values)
        return check(run(drawing, changes), "cP1", "tension").capacity

    assert capacity() == 270
    assert capacity(mbl_kn=400) == 400
    assert capacity(loss_mm=4) == approx(270 * (22 / 26) ** 2)
    assert capacity({"chain.capacity": "working"}) == approx(2 * 0.06 * math.pi * 26**2 / 4)


def test_a_wave_load_adds_to_the_tension_and_reaches_the_block():
    calm = run(pontoon(blank()))
    rough = run(edit(pontoon(blank()), "chains", "cP1", wave_kn=100))
    tension = check(calm, "cP1", "tension").demand
    assert check(rough, "cP1", "wave_tension").sf == approx(270 / (tension + 100))
    assert plans.with_status(calm, "fail") == set()
    assert plans.with_status(rough, "fail") == {"P1"}


def test_a_breakwater_with_no_wave_load_is_warned_of():
    assert "no wave_kn" in notes(run(pontoon(blank(), kind="breakwater")), "warning")


def test_a_size_with_no_known_strength_is_unchecked():
    drawing = edit(pontoon(blank()), "chains", "cP1", family="din766", diam_mm=26)
    assert plans.with_status(run(drawing), "unchecked") == {"cP1"}


def test_the_plans_own_product_beats_the_catalog():
    drawing = pontoon(blank())
    drawing.add("chain_catalog", family="DIN 764", diam_mm=26, mass_kg_m=14, mbl_kn=333)
    assert check(run(drawing), "cP1", "tension").capacity == 333
