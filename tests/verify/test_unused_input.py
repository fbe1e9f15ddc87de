"""Input that gives way to other input is told of, unless that errs on the safe side."""

import pytest
from shapely.geometry import box

from moorcheck.engine.errors import MoorCheckError
from moorcheck.tests.plans import edit, ground_row, notes, run, slope_bed

EVERYWHERE = box(-99, -99, 99, 99)


def warnings(drawing, changes=None):
    return notes(run(drawing, changes), "warning")


@pytest.mark.parametrize(
    ("key", "value", "reader"),
    [
        ("wind.gust_factor", 1.5, None),
        ("wind.top_speed", 40, None),
        ("wind.return_period", 200, {"wind.source": "ntc2018"}),
        ("wind.zone", 9, {"wind.source": "ntc2008"}),
        ("wind.q20", 200, {"wind.source": "cnr"}),
        ("wind.nichol_d", "5", {"wind.model": "nichol"}),
        ("chain.working_stress", 20, {"chain.capacity": "working"}),
        ("depth.offset", -1, None),
    ],
)
def test_a_setting_that_the_method_does_not_read_is_named(key, value, reader):
    assert key in warnings(ground_row(), {key: value})
    assert key not in warnings(ground_row(), {key: value, **reader} if reader else {})


def test_depths_that_give_way_are_named():
    drawing = slope_bed(ground_row(), lambda x, y: 4 + 0 * x, half_size=50)
    edit(drawing, "anchors", "A0", depth_m=2)
    edit(drawing, "anchors", "A20", depth_m=4.2)
    said = warnings(drawing, {"depth.constant": 9})
    assert "depth.constant is set, but not used" in said
    assert "(A0): depth_m is used" in said


def test_a_drag_coefficient_is_named_under_another_model():
    drawing = edit(ground_row(), "berths", "B5", cd_side=1.4)
    assert "cd_side are not used" in warnings(drawing, {"wind.model": "pressure"})
    assert "cd_side" not in warnings(drawing)


def test_a_severer_setting_that_a_field_beats_is_named():
    drawing = edit(ground_row(), "chains", "G", loss_mm=2)
    severer = warnings(drawing, {"block.friction": 0.3, "chain.loss": 4})
    assert "(A0, A20): block.friction is not used" in severer
    assert "(G): loss_mm is used" in severer
    milder = warnings(drawing, {"block.friction": 0.8, "chain.loss": 1})
    assert "block.friction" not in milder
    assert "chain.loss" not in milder


@pytest.mark.parametrize(("friction", "is_named"), [(0.3, True), (0.57, False)])
def test_a_seabed_friction_below_its_angle_is_named_for_embedded_blocks(friction, is_named):
    drawing = edit(ground_row(), "anchors", "A0", friction=None)
    drawing.add("seabed", EVERYWHERE, friction=friction, phi_deg=30)  # tan 30° = 0.577
    said = warnings(drawing, {"block.method": "embedded"})
    assert ("(A0): the embedded method" in said) == is_named


@pytest.mark.parametrize(("kd", "is_named"), [(0.3, True), (0.1, False)])
def test_a_wave_height_below_the_incident_one_times_kd_is_named(kd, is_named):
    drawing = ground_row()
    drawing.add("waves", EVERYWHERE, hs_50=0.2, hi_50=2, kd=kd)
    assert ("greater kd × hi_50" in warnings(drawing)) == is_named


def test_two_own_products_of_one_size_are_refused_unless_they_agree():
    drawing = ground_row()
    for family in ("DIN 764", "din764"):
        drawing.add("chain_catalog", family=family, diam_mm=26, mbl_kn=20)
    assert set(run(drawing).checks.query("check == 'tension'")["capacity"]) == {20}
    drawing.add("chain_catalog", family="din764", diam_mm=26, mbl_kn=300)
    with pytest.raises(MoorCheckError, match="repeats an earlier row"):
        run(drawing)
