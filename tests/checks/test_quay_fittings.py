"""Fenders, bollards and rings, on a quay whose face is the x axis. Values are worked by hand."""

import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.engine.checks.bollards import guide_rating
from moorcheck.engine.checks.fenders import added_mass_coefficient
from moorcheck.engine.verify import verify
from moorcheck.sample_data.drawing import Drawing

BOAT = {"loa": 20, "beam": 5, "draught": 2, "height": 3, "freeboard": 2, "speed_ms": 0.3}
BEAM_WIND = 0.613 * 20**2 * 20 * 3 / 1e3  # kN


def quay(level=1.0, kind="fixed", **boat):
    """The hull lies from x = 0 to 20, and from y = 0.5 to 5.5."""
    drawing = Drawing(17.95, 40.65, "EPSG:32633")
    drawing.values = {"wind.source": "uniform", "wind.speed": 20, "depth.constant": 4}
    drawing.add("pontoons", box(-40, -8, 80, 0), name="Quay", kind=kind, freeboard=level)
    drawing.add("berths", box(-1, 0, 21, 6), name="A", **{**BOAT, **boat})
    return drawing


def with_fitting(drawing, x, y, kind="bollard", **fields):
    drawing.add("fittings", Point(x, y), kind=kind, **fields)
    return drawing


def run(drawing, **settings):
    changes = {key.replace("_", ".", 1): value for key, value in settings.items()}
    return verify(drawing.plan(), drawing.settings(changes))


def fitting(results, row=0):
    return results.features["fittings"].iloc[row]


def rows(results, check):
    return results.checks[results.checks["check"] == check]


@pytest.mark.parametrize(("rating", "status"), [(15.6, "pass"), (15.5, "fail")])
def test_pull_and_uplift_at_high_water(rating, status):
    drawing = with_fitting(quay(), 10, -3.5, height_m=0.2, rating_kn=rating)
    found = fitting(run(drawing, water_high=0.55))
    rise = 0.55 + 2 - 1 - 0.2
    assert found["r_pull_kn"] == pytest.approx(BEAM_WIND * math.hypot(4, rise) / 4, rel=1e-4)
    assert found["r_v_kn"] == pytest.approx(BEAM_WIND * rise / 4, rel=1e-4)
    assert (found["r_status"], found["r_check"], found["r_level"]) == (status, "pull", 0.55)


def test_a_boat_is_unshielded_for_its_fittings():
    found = fitting(run(with_fitting(quay(level=2, shield=0.3), 10, -2, rating_kn=50)))
    assert found["r_pull_kn"] == pytest.approx(BEAM_WIND, rel=1e-4)


def test_two_boats_on_one_bollard_add_up():
    drawing = with_fitting(quay(level=2), 21, -2, rating_kn=20)
    drawing.add("berths", box(21, 0, 43, 6), name="B", **BOAT)
    found = fitting(run(drawing))
    assert found["r_pull_kn"] == pytest.approx(2 * BEAM_WIND, rel=1e-4)
    assert found["r_status"] == "fail"
    assert "A, B" in found["r_note"]


def test_a_boat_with_no_fitting_of_its_own_borrows_its_neighbours():
    drawing = with_fitting(quay(level=2), 17, -2, rating_kn=50)
    drawing.add("berths", box(21, 0, 43, 6), name="B", **BOAT)
    assert fitting(run(drawing))["r_pull_kn"] == pytest.approx(2 * BEAM_WIND, rel=1e-4)
    results = run(with_fitting(drawing, 24, -2, rating_kn=50))
    assert fitting(results)["r_pull_kn"] == pytest.approx(BEAM_WIND, rel=1e-4)


def test_a_line_that_leads_down_at_low_water_is_too_steep_and_lifts_nothing():
    results = run(with_fitting(quay(level=3), 10, -1.5, rating_kn=50), water_low=-1)
    slope = rows(results, "line_slope").iloc[0]
    assert (slope["status"], slope["level"]) == ("fail", -1)
    assert slope["demand"] == pytest.approx(45, abs=0.01)
    assert fitting(results)["r_v_kn"] == 0


def test_a_floating_deck_rises_with_the_boat():
    drawing = with_fitting(quay(kind="floating"), 10, -3.5, rating_kn=50)
    drawing.add("anchors", Point(60, -20), mass_t=5)
    drawing.add("chains", LineString([(60, -20), (60, -8)]), diam_mm=20)
    slope = rows(run(drawing, water_high=1, wind_step=90), "line_slope").iloc[0]
    assert slope["demand"] == pytest.approx(math.degrees(math.atan(1 / 4)), abs=0.01)


@pytest.mark.parametrize(
    ("line", "x", "off", "status"),
    [
        ("head", 23, 0, "pass"),
        ("stern", -3, 0, "pass"),
        ("head", 26, 18.4, "fail"),
        ("head", 17, 90, "fail"),
        ("spring", 17, 0, "pass"),
        ("spring", 23, 90, "fail"),
        ("breast", 10, 0, "pass"),
        ("breast", 23, 45, "fail"),
    ],
)
def test_angle_in_plan(line, x, off, status):
    results = run(with_fitting(quay(), x, -2.5, rating_kn=50, line=line))
    angle = rows(results, "line_angle").iloc[0]
    assert (angle["demand"], angle["status"]) == (pytest.approx(off, abs=0.01), status)


@pytest.mark.parametrize(("breaking", "status"), [(150, "pass"), (149, "fail")])
def test_breaking_load_is_three_ratings(breaking, status):
    found = fitting(run(with_fitting(quay(), 10, -3, rating_kn=50, mbl_kn=breaking)))
    assert found["r_status"] == status


def test_the_guide_rating_is_advice():
    tonnes = guide_rating(np.array([5, 2000, 2001, 50_000, 200_001, np.nan]) * 1e3) / 9810
    np.testing.assert_allclose(tonnes, [10, 10, 30, 80, 200, np.nan])
    results = run(with_fitting(quay(), 10, -3, rating_kn=50))
    assert fitting(results)["r_status"] == "pass"
    assert any("98 kN" in note.text for note in results.notes if note.kind == "warning")


def fendered(stations=(1, 4, 7, 10, 13, 16, 19), energy=50, **boat):
    drawing = quay(**boat)
    for x in stations:
        with_fitting(drawing, x, 0, "fender", energy_kj=energy)
    return drawing


def test_added_mass_by_keel_clearance():
    found = added_mass_coefficient(np.array([-0.01, 0, 0.1, 0.3, 0.5, 3]))
    np.testing.assert_allclose(found, [np.nan, 1.8, 1.8, 1.65, 1.5, 1.5])


@pytest.mark.parametrize(("energy", "status"), [(9.83, "pass"), (9.81, "fail")])
def test_energy_takes_the_clearance_at_low_water(energy, status):
    found = fitting(run(fendered(energy=energy, lbp=18, ce=0.7), water_low=-1.4))
    mass = 18 * 5 * 2 * 0.65 * 1.025
    assert found["r_e_kj"] == pytest.approx(0.5 * mass * 0.09 * 0.7 * 1.65 * 0.9 * 1.75)
    assert found["r_status"] == status


def test_a_given_mass_stands_and_a_boat_end_on_has_no_cushion():
    found = fitting(run(fendered(mass_t=100, mooring="finger")))
    assert found["r_e_kj"] == pytest.approx(0.5 * 100 * 0.09 * 1.5 * 1.75)


@pytest.mark.parametrize(
    ("stations", "gaps"),
    [
        ((1, 4, 7, 10, 13, 16, 19), [3] * 7),
        ((19, 1, 4, 7, 13, 16), [3, 3, 3, 6, 6, 3]),
        ((9, 11), [9, 9]),
        ((4,), [16]),
    ],
)
def test_spacing_counts_gaps_and_bare_ends(stations, gaps):
    spacing = rows(run(fendered(stations)), "fender_spacing")
    assert spacing["demand"].tolist() == gaps
    assert spacing["status"].tolist() == ["pass" if gap <= 3 else "fail" for gap in gaps]


@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        (with_fitting(quay(), 10, -3), "rating_kn"),
        (with_fitting(quay(), 10, -3, kind=None, rating_kn=50), "no kind"),
        (with_fitting(quay(), 60, -3, rating_kn=50), "serves no boat"),
        (with_fitting(quay(), 25, 3, rating_kn=50), "stands on no quay"),
        (with_fitting(quay(level=None), 10, -3, rating_kn=50), "unknown level"),
        (with_fitting(quay(freeboard=None), 10, -3, rating_kn=50), "no freeboard"),
        (with_fitting(quay(beam=6), 10, 0, rating_kn=50), "touches the hull"),
        (with_fitting(quay(height=-1), 10, -3, rating_kn=50), "height is -1"),
        (fendered(energy=None), "energy_kj"),
        (fendered(speed_ms=None), "no speed_ms"),
        (fendered(draught=4.2), "floats at low water"),
        (fendered(mass_t="heavy"), "not a number"),
    ],
)
def test_what_cannot_be_computed_is_unchecked(drawing, cause):
    found = fitting(run(drawing))
    assert found["r_status"] == "unchecked"
    assert cause in found["r_note"]


def test_fittings_with_no_quay_or_berth_at_all():
    drawing = quay()
    drawing.features.clear()
    with_fitting(with_fitting(drawing, 0, 0), 5, 0, "fender")
    drawing.add("fittings", None, kind="ring")
    assert run(drawing).counts() == {"fittings": {"pass": 0, "fail": 0, "unchecked": 3}}
