"""Inputs under which a check could be left out, or its demand lost."""

from dataclasses import replace

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

from moorcheck.engine.checks.blocks import check_blocks
from moorcheck.engine.verify import verify
from moorcheck.sample_data.drawing import Drawing
from moorcheck.tests.plans import BY_HAND


def swing_mooring(**chain):
    drawing = Drawing(10.5, 43.0, "EPSG:32632")
    drawing.values = {"wind.source": "uniform", "wind.speed": 25, "wind.step": 90, **BY_HAND}
    drawing.add("anchors", Point(0, 0), mass_t=5)
    drawing.add("chains", LineString([(0, 0), (3, 0)]), diam_mm=20, **chain)
    drawing.add("buoys", Point(3, 0), volume_m3=1, mass_kg=50)
    drawing.add("berths", box(3, -2, 15, 2), loa=10, mooring="swing")
    return drawing


def run(drawing, changes=None):
    return verify(drawing.plan(), drawing.settings({"depth.constant": 5, **(changes or {})}))


def test_a_working_load_is_never_above_the_breaking_load():
    checks = run(swing_mooring(mbl_kn=5), {"chain.capacity": "working"}).checks
    tension = checks[checks["check"] == "tension"].iloc[0]
    assert (tension["capacity"], tension["status"]) == (5, "fail")


@pytest.mark.parametrize(
    ("waves", "status"),
    [
        ({"hs_5": 0.2, "hi_50": 4}, "unchecked"),
        ({"hi_5": 3}, "unchecked"),
        ({"hs_50": 0.4, "hi_50": 4}, "pass"),
        ({"hi_50": 4, "kd": 0.2}, "fail"),
    ],
)
def test_an_incident_wave_with_no_kd_is_not_a_calm(waves, status):
    drawing = swing_mooring()
    drawing.add("waves", box(-50, -50, 50, 50), **waves)
    results = run(drawing)
    assert results.features["berths"]["r_status"].tolist() == [status]
    assert any("no kd" in note.text for note in results.notes) == (status == "unchecked")


def test_uplift_keeps_its_worst_case_where_a_calm_governs_sliding():
    situation = run(swing_mooring()).analysis.situation
    weight = 5000 * 9.81 * (1 - 1025 / 2400)
    # The bed deepens eastward. Each pull leads uphill, and the first just cancels the slope's.
    pull = weight * np.array([[-0.02, 0, 0.8], *[[-0.02, 0, 0]] * 3])[:, None]
    blocks = replace(situation.marina.blocks, gradient=np.array([[0.1, 0.0]]))
    checked = check_blocks(
        replace(
            situation,
            marina=replace(situation.marina, blocks=blocks),
            response=replace(situation.response, block_pull=pull),
        )
    )
    sliding, uplift, _ = checked.checks
    assert sliding.factor.min() == pytest.approx(0.6 / 0.1)
    assert uplift.factor.min() == pytest.approx(1 / 0.8)
    assert checked.needed_mass[0] == pytest.approx(5000 * 0.8 * 1.5)


@pytest.mark.parametrize("length", [None, 20])
def test_a_computed_length_is_listed_as_an_assumption(length):
    notes = run(swing_mooring(length_m=length)).notes
    assert any("r_length_m" in note.text for note in notes) == (length is None)


@pytest.mark.parametrize(("shield", "warned"), [(None, ["Anchor blocks (M)"]), (1, [])])
def test_a_block_that_counts_on_its_boats_neighbours_gets_a_warning(shield, warned):
    drawing = Drawing(10.5, 43.0, "EPSG:32632")
    drawing.values = {"wind.source": "uniform", "wind.speed": 25, **BY_HAND}
    drawing.add("pontoons", box(-5, -3, 20, 0), kind="fixed")
    for name, x in zip("WME", (0, 4.5, 9)):
        drawing.add("berths", box(x, 0, x + 4.5, 13), loa=12, shield=shield)
        drawing.add("anchors", Point(x + 2.25, 25), name=name, mass_t=2)
    texts = [note.text for note in run(drawing).notes if "holds one boat" in note.text]
    assert [text.partition(":")[0] for text in texts] == warned
