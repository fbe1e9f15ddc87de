"""Bad input is named, leaves unchecked what rests on it, and spoils nothing else."""

from dataclasses import replace

import pytest
from shapely.geometry import LineString, Point, Polygon

from moorcheck.engine.errors import Cancelled, MoorCheckError
from moorcheck.engine.plan.plan import assemble_plan
from moorcheck.engine.verify import verify
from moorcheck.tests import plans
from moorcheck.tests.plans import edit, notes, remove, run, small_marina, with_status

ON_P = {"P", "P1", "P2", "P3", "P4", "cP1", "cP2", "cP3", "cP4"}
BOW_TIE = Polygon([(-4, 1), (0, 11), (-4, 11), (0, 1)])


def test_the_sound_plan_passes():
    results = run(small_marina())
    assert results.all_pass
    assert notes(results, "problem") == ""


@pytest.mark.parametrize(
    "role, name, shape, values, words, unchecked",
    [
        ("anchors", "P1", ..., {"mass_t": None}, "Block P1 (anchors) has no mass. Fill", {"P1"}),
        ("anchors", "P1", ..., {"mass_t": -5}, "Block P1 (anchors): mass_t is -5", {"P1"}),
        ("anchors", "P1", ..., {"mass_t": "five"}, 'mass_t is "five", which is not a', {"P1"}),
        ("anchors", "P1", ..., {"soil": "mud?"}, "but must be one of: rock", {"P1"}),
        ("anchors", "P1", ..., {"depth_m": -1}, "Block P1 (anchors) is on land", ON_P),
        ("anchors", "P1", None, {}, "Block P1 (anchors) has no geometry", ON_P),
        ("anchors", "P1", Point(50_000, 0), {}, "many kilometres from the rest", ON_P),
        ("chains", "cP1", ..., {"diam_mm": None}, "Chain cP1 (chains) has no diameter", ON_P),
        ("chains", "cP1", ..., {"length_m": 0}, "length_m is 0, but must be", ON_P),
        ("chains", "cP1", ..., {"family": "gold"}, "not in the catalog", ON_P),
        ("chains", "cP1", LineString([(-22, -7), (-14, 1)]), {}, "reaches no block. Snap", ON_P),
        ("chains", "cP1", LineString([(-24, -9), (-17, -2)]), {}, "Snap both its ends", ON_P),
        ("chains", "G", ..., {"wave_kn": "big"}, "Chain G (chains)", {"G", "G1", "G2", "G3"}),
        ("pontoons", "P", ..., {"freeboard": -1}, "Pontoon P (pontoons): freeboard", ON_P),
        (
            "berths",
            "B-2",
            BOW_TIE,
            {},
            "Berth B-2 (berths) is an invalid polygon",
            {"B-2", "G", "G1", "G2", *ON_P},
        ),
        (
            "berths",
            "B2",
            ...,
            {"height": -2},
            "Berth B2 (berths): height is -2",
            {"B2", "G", "G2", "G3", *ON_P},
        ),
        ("buoys", "uS", ..., {"wind_m2": -1}, "Buoy uS (buoys)", {"uS", "cS", "aS", "S"}),
    ],
)
def test_a_fault_is_named_and_spreads_along_the_load_path(
    role, name, shape, values, words, unchecked
):
    results = run(edit(small_marina(), role, name, shape, **values))
    assert words in notes(results, "problem")
    assert with_status(results, "unchecked") == unchecked
    assert with_status(results, "fail") == set()
    assert all(results.checks[results.checks["status"] == "unchecked"]["note"])


def test_a_block_outside_the_bathymetry_leaves_its_whole_pontoon_unchecked():
    drawing = edit(small_marina(), "anchors", "P1", Point(-140, -9))
    edit(drawing, "chains", "cP1", LineString([(-140, -9), (-14, 1)]))
    results = run(drawing)
    assert "Block P1 (anchors) lies outside the bathymetry" in notes(results, "problem")
    assert with_status(results, "unchecked") == ON_P


def test_a_block_that_lost_its_chain_does_not_pass():
    results = run(remove(small_marina(), "chains", "cP1"))
    assert "Block P1 (anchors) holds nothing" in notes(results, "problem")


def test_a_floating_pontoon_with_no_chains_is_unchecked():
    drawing = small_marina()
    for number in (1, 2, 3, 4):
        remove(drawing, "chains", f"cQ{number}")
    assert with_status(run(drawing), "unchecked") == {"Q", "Q1", "Q2", "Q3", "Q4"}


@pytest.mark.parametrize("role, name", [("anchors", "P1"), ("chains", "cP1"), ("chains", "G")])
def test_a_copy_made_by_mistake_never_improves_a_result(role, name):
    drawing = small_marina()
    shape, values = drawing.features[role][plans.position(drawing, role, name)]
    drawing.add(role, shape, **{**values, "name": "copy"})
    results = run(drawing)
    assert "lies on top of" in notes(results, "problem")
    assert "copy" in with_status(results, "unchecked")


def test_with_no_bathymetry_nothing_that_needs_a_depth_passes():
    results = run(plans.pontoon(plans.blank(depth=None)))
    assert with_status(results, "pass") == set()
    assert "the plan has no bathymetry" in notes(results, "problem")


@pytest.mark.parametrize("role", ["pontoons", "berths", "anchors", "chains", "buoys"])
def test_a_plan_of_one_layer_passes_nothing(role):
    drawing = small_marina()
    drawing.features = {role: drawing.features[role]}
    results = run(drawing)
    assert with_status(results, "pass") == set()
    assert len(results.outputs["checks"])


def test_a_layer_with_no_crs_is_refused_by_name():
    plan = small_marina().plan()
    layers = {**plan.layers, "chains": replace(plan.layers["chains"], crs="", title="catene")}
    with pytest.raises(MoorCheckError, match='"catene" has no CRS'):
        assemble_plan(layers.values(), plan.frame.projector)


def test_a_plan_with_no_wind_is_refused():
    with pytest.raises(MoorCheckError, match="wind"):
        run(small_marina(), {"wind.source": "observed"})


def test_the_users_data_is_untouched():
    drawing = edit(small_marina(), "anchors", "P1", mass_t="5,5")
    plan = drawing.plan()
    before = {role: layer.attributes.copy() for role, layer in plan.layers.items()}
    verify(plan, drawing.settings())
    assert all(plan.layers[role].attributes.equals(table) for role, table in before.items())


def test_progress_rises_to_one_and_can_cancel():
    drawing, shares = small_marina(), []
    verify(drawing.plan(), drawing.settings(), shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)

    def cancel(share):
        if share > 0.4:
            raise Cancelled

    with pytest.raises(Cancelled):
        verify(drawing.plan(), drawing.settings(), cancel)
