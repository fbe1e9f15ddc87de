"""A block that holds one boat, against the sum by hand."""

import math

import pytest
from pytest import approx
from shapely.geometry import box

from moorcheck.tests import plans
from moorcheck.tests.plans import SIDE_FORCE, by_name, check, lone_boat, notes, run, submerged

H = SIDE_FORCE / 2  # in a beam wind, which governs
V = H * 4 / 8
SIZES = {"length_m": 2.5, "width_m": 2.0, "height_m": 0.8}
SIZED = 9.6  # t that these sizes give, which is less than the stated 10 t


def uplift(ring):
    """[kN] on a ring that stands this high above the bed."""
    return V * (4 - ring) / 4


def result(drawing, changes=None):
    return by_name(run(drawing, changes), "anchors").loc["A"]


def on_soil(drawing, **soil):
    drawing.add("seabed", box(-50, 0, 50, 50), name="bed", **soil)
    return drawing


def test_sliding_deducts_buoyancy_and_uplift():
    found = result(lone_boat())
    assert found.r_sf == approx(0.6 * (submerged(10) - V) / H, rel=1e-5)
    assert (found.r_h_kn, found.r_v_kn) == approx((H, V), rel=1e-5)
    assert found.r_util == approx(1.5 / found.r_sf)
    assert (found.r_status, found.r_check, found.r_depth_m) == ("pass", "sliding", 4)
    assert found.r_wind_dir in (90, 270)


def test_high_water_governs():
    found = result(lone_boat(), {"water.high": 1, "water.low": -1})
    assert (found.r_level, found.r_v_kn) == approx((1, H * 5 / 8), rel=1e-5)


def test_the_needed_mass_just_passes():
    needed = result(lone_boat(mass_t=0.5)).r_need_t
    assert submerged(needed) == approx(1.5 * H / 0.6 + V, rel=1e-5)
    assert result(lone_boat(mass_t=needed)).r_status == "pass"
    assert result(lone_boat(mass_t=needed * 0.999)).r_status == "fail"


def test_a_block_with_no_mass_is_unchecked_but_told_the_mass_that_it_needs():
    found = result(lone_boat(mass_t=None))
    assert found.r_status == "unchecked"
    assert submerged(found.r_need_t) == approx(1.5 * H / 0.6 + V, rel=1e-5)


def test_lift_off_is_a_factor_of_zero():
    found = result(lone_boat(mass_t=0.1))
    assert (found.r_status, found.r_sf) == ("fail", 0)


def test_mass_comes_from_the_sizes():
    found = result(lone_boat(mass_t=None, **SIZES))
    assert found.r_sf == approx(0.6 * (submerged(4 * 2.4) - uplift(0.8)) / H, rel=1e-5)


@pytest.mark.parametrize("material, density", [("granite", 2750), ("iron", 7200), ("steel", 7850)])
def test_materials_in_fresh_water(material, density):
    found = result(lone_boat(material=material), {"water.density": 1000})
    assert found.r_sf == approx(0.6 * (submerged(10, density, 1000) - V) / H, rel=1e-5)


def test_on_a_slope_the_pull_downhill_governs():
    drawing = plans.slope_bed(lone_boat(), lambda x, y: 4 + 0.2 * x, half_size=60)
    drawing.values["depth.sign"] = "depth"
    slope, down = math.atan(0.2), submerged(10) - V
    normal = down * math.cos(slope) - H * math.sin(slope)
    driving = down * math.sin(slope) + H * math.cos(slope)
    found = result(drawing)
    assert found.r_sf == approx(0.6 * normal / driving, rel=1e-4)
    assert found.r_wind_dir == 270


def test_no_mass_will_do_on_a_bed_that_is_too_steep():
    drawing = plans.slope_bed(lone_boat(), lambda x, y: 4 + 0.5 * x, half_size=60)
    found = result(drawing, {"depth.sign": "depth"})
    assert found.r_status == "fail"
    assert math.isnan(found.r_need_t)
    assert "so steep a bed" in found.r_note


def test_uplift_and_overturning():
    results = run(lone_boat(**SIZES))
    assert check(results, "A", "uplift").sf == approx(submerged(SIZED) / uplift(0.8), rel=1e-5)
    overturning = (submerged(SIZED) - uplift(0.8)) * 1.0 / (H * 0.8)
    assert check(results, "A", "overturning").sf == approx(overturning, rel=1e-5)


def test_a_tall_block_fails_by_overturning_though_it_does_not_slide():
    found = result(lone_boat(mass_t=2, length_m=0.5, width_m=0.5, height_m=3))
    assert (found.r_status, found.r_check) == ("fail", "overturning")
    assert found.r_sf > 1.5


def test_partial_factors():
    factors = {"block.load_factor": 1.5, "block.resistance_factor": 1.1}
    expected = 0.6 * (submerged(10) - 1.5 * V) / 1.1 / (1.5 * H)
    assert result(lone_boat(), factors).r_sf == approx(expected, rel=1e-5)


def test_soil_comes_from_the_seabed_layer():
    found = result(on_soil(lone_boat(friction=None), soil="silt"))
    assert found.r_sf == approx(0.3 * (submerged(10) - V) / H, rel=1e-5)


def test_neither_soil_nor_friction_is_warned_of():
    assert "suits a firm bed only" in notes(run(lone_boat(friction=None)), "warning")
    assert "firm bed" not in notes(run(lone_boat()), "warning")


def test_an_embedded_block_adds_passive_pressure():
    drawing = on_soil(lone_boat(friction=None, embed_m=0.5, **SIZES), phi_deg=30, gamma_kn=9)
    rankine = 3.0  # Coulomb's Kp for a smooth face at 30°
    passive = 0.5 * 9 * 0.5**2 * rankine * 2.0
    expected = ((submerged(SIZED) - uplift(0.3)) * math.tan(math.radians(30)) + passive) / H
    assert result(drawing, {"block.method": "embedded"}).r_sf == approx(expected, rel=1e-5)


def test_in_clay_the_smaller_of_drained_and_undrained_governs():
    def factor(su, **soil):
        drawing = lone_boat(friction=None, embed_m=0.5, **SIZES)
        on_soil(drawing, soil="clay", su_kpa=su, gamma_kn=6, **soil)
        return result(drawing, {"block.method": "undrained"}).r_sf

    assert factor(20) == approx((20 * 5 + (2 * 20 * 0.5 + 0.5 * 6 * 0.25) * 2) / H, rel=1e-5)
    assert factor(20, friction=0.3) == approx(0.3 * (submerged(SIZED) - uplift(0.3)) / H, rel=1e-5)
    assert factor(1, friction=0.3) == approx((5 + (1 + 0.75) * 2) / H, rel=1e-5)


def test_clay_with_no_strength_is_unchecked():
    drawing = on_soil(lone_boat(friction=None, **SIZES), soil="clay")
    found = result(drawing, {"block.method": "undrained"})
    assert found.r_status == "unchecked"
    assert "su_kpa" in found.r_note


def test_a_lenient_basis_warns_and_gives_the_standard_factor_beside_its_own():
    results = run(lone_boat(), {"block.buoyancy": False, "block.uplift": False})
    found = by_name(results, "anchors").loc["A"]
    assert found.r_sf == approx(0.6 * 98.1 / H, rel=1e-5)
    on_lines = result(plans.on_lines(lone_boat()))
    assert found.r_sf_std == approx(0.6 * (submerged(10) - on_lines.r_v_kn) / on_lines.r_h_kn)
    assert "no buoyancy" in notes(results, "warning")
    assert "leaves out the upward pull" in notes(results, "warning")
