"""Drift and the greatest wave, against closed forms and a diffraction code."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from shapely.geometry import Point, box

from moorcheck.engine.results.summary import verdict
from moorcheck.engine.site import waves as linear
from moorcheck.tests import plans
from moorcheck.tests.plans import blank, by_name, check, edit, notes, pontoon, run, with_status

EVERYWHERE = box(-120, -120, 120, 120)
RHO_G = 1025 * 9.81


def in_waves(drawing, area=EVERYWHERE, **values):
    drawing.values.update({"scenarios": "drawn,waves", "wind.step": 30})
    drawing.add("waves", area, **{"name": "W", **values})
    return drawing


def number(period, depth):
    return brentq(lambda k: 9.81 * k * np.tanh(k * depth) - (2 * np.pi / period) ** 2, 1e-3, 10)


def drift(height, period, depth):
    kd = number(period, depth) * depth
    return RHO_G * height**2 / 16 * (1 + 2 * kd / np.sinh(2 * kd))


def peak(height, period, depth, draught):
    k = number(period, depth)
    profile = np.sinh(k * depth) - np.sinh(k * (depth - draught))
    return RHO_G * 1.86 * height * profile / (k * np.cosh(k * depth))


def at_peak(results):
    return next(one for one in results.analysis.situations if one.scenario == "waves")


def case_of(situation, wind, pushed=True):
    wanted = situation.cases.directions == wind
    if situation.variation.peak is not None:
        wanted &= situation.variation.peak.is_pushed == pushed
    return int(np.flatnonzero(wanted)[0])


# A box of 20 × 3 m and 1 m draught, held broadside in 6 m, in a regular wave of 1 m amplitude.
@pytest.mark.parametrize(
    ("period", "ours", "capytaine"),
    [
        (2, (100.6, 254), (97.8, 260)),
        (3, (105.4, 325), (81.8, 339)),
        (4, (125.8, 356), (41.9, 281)),
    ],
)
def test_the_formulas_against_capytaine(period, ours, capytaine):
    k = linear.wave_number(period, 6.0)
    mean = 20 * linear.drift_force(np.sqrt(8), k, 6.0, 1025) / 1e3  # the Hs of the same energy
    greatest = 20 * linear.peak_force(1 / 0.93, k, 6.0, 1.0, 1025) / 1e3
    assert (mean, greatest) == approx(ours, rel=2e-3)
    assert mean > capytaine[0]
    assert 0.95 < greatest / capytaine[1] < 1.3


@pytest.mark.parametrize(("period", "depth"), [(1, 900), (2, 6), (25, 0.5)])
def test_the_formulas_hold_from_deep_water_to_shallow(period, depth):
    k = linear.wave_number(period, depth)
    assert k == approx(number(period, depth))
    assert 1 <= linear.drift_force(1, k, depth, 1025) / (RHO_G / 16) <= 2
    assert 0 < linear.peak_force(1, k, depth, 0.3, 1025) <= RHO_G * 1.86 * 0.3


def test_drift_acts_with_the_winds_near_the_waves_and_moves_the_pontoon():
    calm = run(in_waves(pontoon(blank()), hs_50=0)).analysis.situation
    rough = run(in_waves(pontoon(blank()), hs_50=0.6, tp_s=3, wave_dir=0)).analysis.situation
    added = (rough.loads.pontoons - calm.loads.pontoons)[:, 0]
    with_waves = np.isin(rough.cases.wind.directions, [300, 330, 0, 30, 60])
    assert added[with_waves, 1] == approx(-30 * drift(0.6, 3, 4), rel=1e-4)
    assert not added[~with_waves].any()
    assert rough.response.pose[0, 0, 1] < calm.response.pose[0, 0, 1] - 0.01


def test_a_boat_takes_drift_sheltered_like_the_wind_and_none_when_it_is_away():
    drawing = edit(in_waves(plans.lone_boat(), hs_50=0.25), "berths", "B", shield=0.4)
    loads = run(drawing).analysis.situation.loads
    abeam = (loads.boats - loads.wind)[3, 0]  # from the east, with the least period
    assert abeam == approx([-0.4 * 10 * drift(0.25, 2, 4), 0], rel=1e-4, abs=0.01)
    assert not loads.with_berths(np.array([3]), np.array([[False]]), np.ones((1, 1))).boats.any()


def test_a_softly_moored_pontoon_rides_the_wave_both_ways():
    drawing = in_waves(pontoon(blank()), hs_50=0.1, tp_s=6, wave_dir=0)
    drawing.values["wind.speed"] = 5
    results = run(drawing)
    mean, found = results.analysis.situation.response.pose[0, 0, 1], at_peak(results)
    moved = [found.response.pose[case_of(found, 0, way), 0, 1] - mean for way in (True, False)]
    orbit = 0.093 / np.tanh(number(6, 4) * 4)
    assert moved == approx([-orbit, orbit], abs=1e-4)


@pytest.mark.parametrize("sharing", ["equilibrium", "tributary"])
def test_a_tightly_moored_pontoon_takes_the_whole_force(sharing):
    drawing = in_waves(pontoon(blank(), draught=0.3), hs_50=0.8, tp_s=4, wave_dir=0)
    results = run(drawing, {"sharing": sharing})
    found = at_peak(results)
    steady = plans.PRESSURE * 1e3 * 30 * 0.5 + 30 * drift(0.8, 4, 4)
    on_blocks = found.response.block_pull[case_of(found, 0), :, 1].sum()
    assert -on_blocks == approx(steady + 30 * peak(0.8, 4, 4, 0.3), rel=1e-3)
    row = check(results, "P3", "sliding")
    assert (row.scenario, row.required, row.status) == ("waves", 1.1, "fail")
    assert "than is computed: cP3, cP4." in notes(results, "warning")  # those to windward
    assert "screening" in notes(results, "warning")


def test_a_chain_with_length_to_spare_is_not_said_to_snatch():
    drawing = in_waves(pontoon(blank()), hs_50=0.02)
    results = run(drawing, {"wind.speed": 3})
    assert "will snatch" not in notes(results, "warning") + verdict(results)


def test_the_peak_reaches_the_lines_of_the_boats_at_a_pontoon_and_a_buoy():
    drawing = in_waves(plans.on_lines(plans.small_marina()), hs_50=0.4)
    results = run(drawing)
    assert not with_status(results, "unchecked")
    mean, found = results.analysis.situation.response, at_peak(results).response
    for pull in (lambda r: r.bow_line_tension[:, 0], lambda r: r.legs.tension[:, -1]):
        assert pull(found).max() > 1.05 * pull(mean).max()


def test_a_typed_wave_load_replaces_the_peak_of_its_chain_alone():
    drawing = in_waves(pontoon(blank()), hs_50=0.8, tp_s=4, wave_dir=0)
    estimated = run(drawing)
    typed = run(edit(drawing, "chains", "cP3", wave_kn=5))
    mean = estimated.analysis.situation.response.legs.tension[:, 2].max() / 1e3
    assert check(typed, "cP3", "tension").demand == approx(mean)
    assert check(typed, "cP3", "wave_tension").demand == approx(mean + 5)
    assert check(typed, "cP4", "tension").demand == approx(
        check(estimated, "cP4", "tension").demand
    )
    assert check(typed, "cP4", "tension").demand > 2 * mean


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"hs_50": 3}, "would break"),
        ({"hs_50": 0.6, "tp_s": 1.5}, "would break"),
        ({"hs_50": 0.3, "tp_s": 60}, "tp_s"),
        ({"hs_5": 0.3}, "no 50-year wave height"),
        ({}, "no 50-year wave height"),
    ],
)
def test_waves_that_the_formulas_cannot_take_leave_what_they_reach_unchecked(values, words):
    drawing = pontoon(pontoon(blank()), "Q", y=-50)
    results = run(in_waves(drawing, box(14, -5, 60, 5), **values))
    own = {"P", *(f"{kind}P{n}" for kind in ("", "c") for n in range(1, 5))}
    assert with_status(results, "unchecked") == own
    assert words in notes(results, "problem") and words in check(results, "P1", "sliding").note
    assert "(Q): no wave height is given" in notes(results, "warning")


def test_a_breakwater_needs_a_wave_area_or_a_wave_load_on_every_chain():
    drawing = pontoon(blank(), kind="breakwater")
    for chain in ("cP1", "cP2", "cP3", "cP4"):
        assert "P1" in with_status(run(drawing, {"scenarios": "waves"}), "unchecked")
        edit(drawing, "chains", chain, wave_kn=2)
    with_waves, without = run(drawing, {"scenarios": "waves"}), run(drawing)
    assert by_name(with_waves, "anchors").equals(by_name(without, "anchors"))


def test_without_the_scenario_waves_are_left_out_with_a_warning():
    calm = run(pontoon(blank()), {"wind.step": 30})
    results = run(in_waves(pontoon(blank()), hs_50=3), {"scenarios": "drawn"})
    assert by_name(results, "anchors").equals(by_name(calm, "anchors"))
    assert "Waves are left out" in notes(results, "warning")


def test_piles_take_the_whole_force_though_a_chain_beside_them_has_a_wave_load():
    drawing = in_waves(blank(), hs_50=0.5, tp_s=3, wave_dir=0)
    drawing.add("pontoons", box(-15, -1, 15, 1), name="P", kind="floating", draught=0.3)
    for x in (-10, 10):
        drawing.add("piles", Point(x, 1.2), name=f"p{x}", diam_mm=508, wall_mm=12.7)
    plans.block(drawing, "A", 0, -10)
    plans.chain(drawing, "c", (0, -10), (0, -1), length_m=20, wave_kn=1)
    found = at_peak(run(drawing))
    steady = plans.PRESSURE * 1e3 * 30 * 0.5 + 30 * drift(0.5, 3, 4)
    on_piles = found.response.settled.together.pile_pull[case_of(found, 0), :, 1].sum()
    assert -on_piles == approx(steady + 30 * peak(0.5, 3, 4, 0.3), rel=1e-3)


def test_a_hinge_takes_half_of_the_waves_force_on_the_piece_beyond_it():
    drawing = in_waves(blank(), hs_50=0.5, tp_s=3, wave_dir=0)
    for name, west in (("W", -20), ("E", 0)):
        drawing.add("pontoons", box(west, -1, west + 20, 1), name=name, joint="hinge", draught=0.3)
    for x in (-20, -5, 20):
        drawing.add("piles", Point(x, 0), name=f"p{x}", diam_mm=508, wall_mm=12.7)
    results = run(drawing)
    half = 10 * (plans.PRESSURE * 1e3 * 0.5 + drift(0.5, 3, 4) + peak(0.5, 3, 4, 0.3)) / 1e3
    assert by_name(results, "pontoons").loc["E", "r_joint_kn"] == approx(half, rel=0.01)
    assert by_name(results, "piles").loc["p20", "r_h_kn"] == approx(half, rel=0.01)


def test_a_screw_with_no_holding_reports_its_pull_in_the_waves():
    drawing = in_waves(pontoon(blank()), hs_50=0.5, tp_s=3, wave_dir=0)
    unchecked = by_name(run(edit(drawing, "anchors", "P3", kind="screw")), "anchors").loc["P3"]
    holding = check(run(edit(drawing, "anchors", "P3", hold_kn=50)), "P3", "holding")
    assert holding["scenario"] == "waves"
    assert np.hypot(unchecked["r_h_kn"], unchecked["r_v_kn"]) == approx(holding["demand"])


def test_a_short_tie_takes_the_peak_and_is_named_as_snatching():
    drawing = in_waves(pontoon(blank()), hs_50=0.4, wave_dir=90)
    drawing.add("pontoons", box(20, -5, 22, 5), name="Quay", kind="fixed", freeboard=0.5)
    plans.chain(drawing, "tie", (15, 0), (20, 0), length_m=5.1)
    results = run(drawing)
    pulls = [
        s.response.settled.together.hanging_pull
        for s in (results.analysis.situation, at_peak(results))
    ]
    assert np.abs(pulls[1][:, -1]).max() > 1.5 * np.abs(pulls[0][:, -1]).max()
    assert "tie. Lengthen them" in notes(results, "warning")
    assert "will snatch in the waves" in verdict(results)
