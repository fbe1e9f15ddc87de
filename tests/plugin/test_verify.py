"""From the toolbar's Verify to the attributes and the colours on the map."""

import pytest
from qgis.core import Qgis, QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QUrl
from shapely.geometry import LineString, Point, Polygon, box

from moorcheck.engine.files.plans.read_plan import read_plan, read_settings
from moorcheck.engine.plan.schema import CHECKED_ROLES
from moorcheck.engine.samples import SAMPLES
from moorcheck.engine.verify import verify
from moorcheck.plugin.latest import LATEST
from moorcheck.tests.plugin.editing import FEW_CASES, take_few_cases


def without_qgis(path, changes=None):
    plan = read_plan(path)
    return verify(plan, read_settings(plan, changes))


def output(desk, title):
    (layer,) = desk.project.mapLayersByName(title)
    return layer


def test_verify_writes_the_results_and_colours_the_map(opened, plan_file):
    expected = without_qgis(plan_file).features["anchors"]
    assert opened.drawn_as("anchors") == ["Not verified"] * 4
    opened.press("verify")
    assert opened.values("anchors", "r_status") == ["fail", "pass", "pass", "pass"]
    assert opened.values("anchors", "r_sf") == pytest.approx(expected["r_sf"].tolist(), rel=1e-4)
    assert opened.values("anchors", "mass_t") == [0.5, 20, 20, 20]
    assert opened.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]
    assert opened.message == "1 fail, 0 unchecked, 10 pass."
    assert opened.message_level == Qgis.MessageLevel.Warning


def test_each_verdict_has_its_own_colour_and_shape(opened):
    rules = opened.layer("anchors").renderer().rootRule().children()
    marks = {rule.label(): rule.symbol().symbolLayers()[-1] for rule in rules}  # over the kind's
    verdicts = ("Fail", "Unchecked", "Pass, near the limit", "Pass", "Not verified")
    assert len({marks[verdict].shape() for verdict in verdicts}) == len(verdicts)
    assert marks["Fail"].size() > 2 * marks["Pass"].size()
    assert not 15 < marks["Fail"].color().hue() < 345
    assert 30 < marks["Pass, near the limit"].color().hue() < 50
    assert marks["Unchecked"].color().saturation() == 0


def test_a_mended_block_turns_amber_and_the_plan_passes(opened):
    opened.press("verify")
    anchors = opened.layer("anchors")
    anchors.startEditing()
    mass = opened.values(anchors, "r_need_t")[0] * 1.02
    anchors.changeAttributeValue(1, anchors.fields().lookupField("mass_t"), mass)
    assert LATEST.stale
    opened.press("verify")
    assert opened.drawn_as(anchors)[0] == "Pass, near the limit"
    assert opened.message_level == Qgis.MessageLevel.Success


@pytest.mark.parametrize("name", SAMPLES)
def test_every_sample_opens_and_verifies_as_on_the_command_line(desk, name):
    expected = without_qgis(SAMPLES[name].path, FEW_CASES)
    original = SAMPLES[name].path.read_bytes()
    offered = desk.toolbar.actions["open_sample"].menu().actions()
    next(entry for entry in offered if entry.text() == SAMPLES[name].title).trigger()
    take_few_cases(desk)
    desk.click_in_message("Verify")
    desk.wait()
    assert "not read" not in desk.message
    for role in set(CHECKED_ROLES) & set(expected.plan.layers):
        wanted = expected.features[role]
        assert desk.values(role, "r_status") == wanted["r_status"].tolist()
        assert [label == "Fail" for label in desk.drawn_as(role)] == [
            status == "fail" for status in wanted["r_status"]
        ]
        found = [float("nan") if util is None else util for util in desk.values(role, "r_util")]
        assert found == pytest.approx(wanted["r_util"].tolist(), rel=5e-3, abs=1e-4, nan_ok=True)
    assert SAMPLES[name].path.read_bytes() == original


def test_moorings_and_swing_circles_are_drawn_once(desk, drawing, save):
    drawing.add(
        "berths", box(20, -11, 24, 0), name="Stern to", mooring="stern_to", rope_mm=32, chain_mm=20
    )
    drawing.add("anchors", Point(22, -22), name="Bow", mass_t=20)
    drawing.add("anchors", Point(120, 0), name="Swing", mass_t=20)
    drawing.add("buoys", Point(123, 0), name="Buoy", volume_m3=2, mass_kg=50)
    drawing.add("chains", LineString([(120, 0), (123, 0)]), diam_mm=24, length_m=15)
    drawing.add("berths", box(123, -2, 134, 2), name="On the buoy", mooring="swing")
    desk.open(save(drawing))
    for _ in range(2):
        desk.press("verify")
    assert desk.drawn_as("buoys") == ["Pass"]
    assert desk.drawn_as(output(desk, "Swing circles")) == ["Pass"]
    assert set(desk.drawn_as(output(desk, "Mooring lines"))) == {"Pass"}
    assert output(desk, "Checks").featureCount() == len(LATEST.results.checks)


def missing_mass(drawing):
    drawing.features["anchors"][1][1]["mass_t"] = None
    return "anchors", 1, "A2"


def negative_mass(drawing):
    drawing.features["anchors"][1][1]["mass_t"] = -3
    return "anchors", 1, "A2"


def loose_chain(drawing):
    drawing.add("chains", LineString([(5, 0), (5, -9)]), name="Loose", diam_mm=24)
    return "chains", 4, "Loose"


def bow_tie(drawing):
    drawing.add("berths", Polygon([(20, 2.4), (24, 13), (20, 13), (24, 2.4)]), name="Twisted")
    return "berths", 2, "Twisted"


def beyond_the_survey(drawing):
    del drawing.values["depth.constant"]
    for x in range(-30, 41, 10):
        for y in range(-30, 31, 10):
            drawing.add("soundings", Point(x, y), depth_m=5.0)
    return "anchors", 1, "A2"


@pytest.mark.parametrize(
    "damage", [missing_mass, negative_mass, loose_chain, bow_tie, beyond_the_survey]
)
def test_a_bad_feature_is_unchecked_and_its_note_leads_to_it(desk, drawing, save, damage):
    role, row, name = damage(drawing)
    desk.open(save(drawing))
    desk.press("verify")
    assert desk.drawn_as(role)[row] == "Unchecked"
    at = next(n for n, note in enumerate(LATEST.notes) if (note.role, note.row) == (role, row))
    assert f"{name} ({desk.layer(role).name()})" in LATEST.notes[at].text
    desk.press("notes", lambda dialog: dialog.text.anchorClicked.emit(QUrl(f"#{at}")))
    assert [feature["name"] for feature in desk.layer(role).selectedFeatures()] == [name]


def test_a_refusal_names_the_layer_and_leaves_no_old_pass(opened):
    opened.press("verify")
    opened.layer("chains").setCrs(QgsCoordinateReferenceSystem())
    opened.press("verify")
    assert 'Layer "Chains" has no CRS' in opened.message
    assert opened.message_level == Qgis.MessageLevel.Critical
    assert opened.values("anchors", "r_status") == [None] * 4
    assert opened.drawn_as("anchors") == ["Not verified"] * 4
    assert opened.values("anchors", "mass_t") == [0.5, 20, 20, 20]


def test_an_empty_project_is_told_where_to_start(desk):
    desk.press("verify")
    assert "Open sample" in desk.message


def test_a_filter_that_hides_boats_is_a_warning(opened):
    opened.layer("berths").setSubsetString("name = 'B1'")
    opened.press("verify")
    assert 'Layer "Berths" is filtered' in opened.message


def test_cancel_writes_nothing(opened):
    opened.press("verify", wait=False)
    opened.click_in_message("Cancel")
    opened.wait()
    assert opened.message == "Cancelled."
    assert "r_status" not in opened.layer("anchors").fields().names()
    assert opened.toolbar.actions["verify"].isEnabled()


def test_verify_survives_many_tasks(opened):
    """pyproj in a task kills QGIS 3.40, though not always at the first run."""
    for _ in range(25):
        opened.press("verify")
        assert opened.message == "1 fail, 0 unchecked, 10 pass."
