"""Slips of unit and of drawing, which would otherwise pass in silence."""

import numpy as np
import pytest
from pytest import approx
from shapely.geometry import box

from moorcheck.engine.errors import MoorCheckError
from moorcheck.tests.plans import (
    SIDE_FORCE,
    blank,
    by_name,
    check,
    edit,
    ground_row,
    lone_boat,
    notes,
    run,
    submerged,
    swing_mooring,
    with_status,
)

EVERYWHERE = box(-50, -50, 50, 50)


def test_a_mass_in_kilograms_with_its_sizes_is_unchecked():
    results = run(lone_boat(mass_t=480, length_m=1, width_m=1, height_m=0.2))
    assert with_status(results, "unchecked") == {"A"}
    assert "denser than lead" in by_name(results, "anchors").loc["A", "r_note"]


@pytest.mark.parametrize(
    ("values", "warned"),
    [
        ({"mass_t": 480}, True),
        ({"mass_t": 20}, False),
        ({"mass_t": 60, "length_m": 5, "width_m": 5, "height_m": 1}, False),
    ],
)
def test_a_huge_mass_is_queried_unless_its_sizes_bear_it_out(values, warned):
    assert ("not kilograms" in notes(run(lone_boat(**values)), "warning")) == warned


@pytest.mark.parametrize(
    ("mbl", "status", "warned"),
    [(32, "pass", False), (200, "pass", True), (3200, "unchecked", False)],
)
def test_a_breaking_load_is_held_against_the_diameter(mbl, status, warned):
    results = run(swing_mooring(blank(), "S", 0, 0, diam_mm=8, mbl_kn=mbl))
    assert check(results, "cS", "tension")["status"] == status
    assert ("strongest chain" in notes(results, "warning")) == warned


@pytest.mark.parametrize("table", ["rope_catalog", "chain_catalog"])
def test_a_catalog_in_kilograms_is_refused(table):
    drawing = lone_boat()
    drawing.add(table, family="din764", diam_mm=16, mbl_kn=5300)
    with pytest.raises(MoorCheckError, match="not in kg or daN"):
        run(drawing)


def test_a_buoy_in_litres_is_unchecked():
    drawing = edit(swing_mooring(blank(), "S", 0, 0), "buoys", "uS", volume_m3=60, mass_kg=4)
    row = check(run(drawing), "uS", "buoyancy")
    assert row["status"] == "unchecked"
    assert "not litres" in row["note"]


def test_the_part_of_a_berth_that_is_drawn_over_the_quay_is_no_room():
    results = run(edit(lone_boat(), "berths", "B", shape=box(-2, -2, 2, 9)))
    row = check(results, "B", "fit_length")
    assert (row["capacity"], row["status"]) == (approx(9, abs=0.05), "fail")


def test_a_finger_within_a_berth_narrows_it():
    drawing = lone_boat()
    drawing.add("pontoons", box(0.7, -1, 2.5, 7), name="Finger", kind="fixed")
    row = check(run(drawing), "B", "fit_width")
    assert (row["capacity"], row["status"]) == (approx(2.7, abs=0.05), "fail")


def test_a_beam_cut_down_to_its_berth_is_not_put_down_to_the_catalog():
    drawing = edit(lone_boat(), "berths", "B", shape=box(-1, 0, 1, 10), beam=None)
    assumed = notes(run(drawing), "assumption")
    assert "beam is taken as the berth's width" in assumed
    assert "beam is empty and taken from the catalog" not in assumed


def test_a_patch_of_silt_does_not_take_the_strength_of_the_sand_round_it():
    drawing = lone_boat(friction=None, mass_t=4.8, length_m=2, width_m=2, height_m=0.5, embed_m=0.5)
    drawing.add("seabed", EVERYWHERE, soil="sand", phi_deg=35, gamma_kn=10, kp=3.7)
    drawing.add("seabed", box(-5, 12, 5, 25), soil="silt")
    pull = SIDE_FORCE / 2
    by_hand = 0.3 * (submerged(4.8) - pull * 4 / 8) / pull
    row = check(run(drawing, {"block.method": "embedded"}), "A", "sliding")
    assert row["sf"] == approx(by_hand, rel=1e-3)


@pytest.mark.parametrize(
    ("waves", "words"),
    [
        ({"hs_5": 0.28}, "limits at 50 years are not checked"),
        ({"hs_50": 0.45}, "limit at 5 years is not checked"),
        ({"hs_5": 0.29, "hs_50": 0.1}, "swapped"),
    ],
)
def test_a_wave_limit_is_not_left_out_in_silence(waves, words):
    drawing = lone_boat()
    drawing.add("waves", EVERYWHERE, wave_dir=0, **waves)
    assert words in notes(run(drawing), "warning")


@pytest.mark.parametrize(("step", "warned"), [(5, False), (90, True)])
def test_a_coarse_sweep_gets_a_warning(step, warned):
    assert ("wind.step" in notes(run(lone_boat(), {"wind.step": step}), "warning")) == warned


@pytest.mark.parametrize(("spare", "warned"), [(-0.05, True), (0.05, False)])
def test_a_ground_chain_too_short_to_sag_gets_a_warning(spare, warned):
    two_legs = 2 * np.hypot(10, 10 * np.tan(np.radians(15)))
    drawing = edit(ground_row(), "chains", "G", length_m=two_legs + spare)
    assert ("3.5 % longer" in notes(run(drawing), "warning")) == warned
