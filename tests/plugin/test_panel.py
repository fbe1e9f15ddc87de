"""The docked panel, worked with the mouse and the keyboard."""

import subprocess
import sys

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, Qt, QUrl
from qgis.PyQt.QtGui import QColor, QPalette, QTextDocumentFragment
from qgis.PyQt.QtTest import QTest
from shapely.geometry import Point

from moorcheck.engine.results.rounding import utilisation_text
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.panel import marks
from moorcheck.plugin.panel.feature_list import FEATURE, RESULT
from moorcheck.tests.plans import edit

AWKWARD = "<b>A&amp;B</b><img src=x>"


@pytest.fixture
def show(desk, save):
    """Verifies a drawing, and returns the panel that opens."""

    def show(drawing):
        desk.iface.mainWindow().show()
        desk.open(save(drawing))
        desk.press("verify")
        return settled(desk)

    yield show
    desk.iface.mainWindow().hide()


@pytest.fixture
def panel(show, drawing):
    return show(drawing)


def settled(desk):
    desk.wait_until(lambda: not desk.session.live.busy and desk.session.panel.is_up_to_date)
    return desk.session.panel


def column(panel, number=FEATURE):
    model = panel.features.model
    return [model.index(row, number).data() for row in range(model.rowCount())]


def click(panel, title):
    view = panel.features.view
    index = panel.features.model.index(column(panel).index(title), FEATURE)
    view.scrollTo(index)
    centre = view.visualRect(index).center()
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def read(label):
    return QTextDocumentFragment.fromHtml(label.text()).toPlainText()


def paths_in(panel, colour):
    return [path for mark in panel.overlay.marks if mark.colour == colour for path in mark.paths]


def rename(drawing, role, row, name):
    drawing.features[role][row][1]["name"] = name
    return drawing


def set_mass(desk, feature_id, mass):
    blocks = desk.layer("anchors")
    blocks.startEditing()
    blocks.changeAttributeValue(feature_id, blocks.fields().lookupField("mass_t"), mass)


def test_the_verdict_and_the_list_put_the_worst_first(show, drawing):
    panel = show(edit(drawing, "anchors", "A3", mass_t=None))
    assert "Failing: 1. Unchecked: 1." in panel.banner.text.text()
    assert column(panel)[:2] == ["Block A1", "Block A3"]
    assert column(panel, RESULT) == ["Fail", "Unchecked", *["Pass"] * 9]
    used = [float(text) for text in column(panel, 2)[2:]]
    assert used == sorted(used, reverse=True)


def test_the_list_sorts_and_filters(show, drawing):
    panel = show(rename(drawing, "anchors", 1, "A10"))
    features = panel.features
    features.roles.setCurrentIndex(features.roles.findData("anchors"))
    header = features.view.header()
    place = QPoint(header.sectionViewportPosition(FEATURE) + 20, 8)
    for expected in (["A1", "A3", "A4", "A10"], ["A10", "A4", "A3", "A1"]):
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=place)
        assert column(panel) == [f"Block {name}" for name in expected]
    QTest.keyClicks(features.search, "a1")
    assert column(panel) == ["Block A10", "Block A1"]
    features.statuses.setCurrentIndex(features.statuses.findData("fail"))
    assert column(panel) == ["Block A1"]


def test_a_click_selects_the_feature_and_zooms_to_it(desk, panel):
    canvas, blocks = desk.iface.mapCanvas(), desk.layer("anchors")
    canvas.zoomScale(50_000)
    click(panel, "Block A4")
    assert [feature["name"] for feature in blocks.selectedFeatures()] == ["A4"]
    assert canvas.center().distance(blocks.getFeature(4).geometry().asPoint()) < 0.01
    assert canvas.scale() < 1000
    click(panel, "Chain C2")
    assert (blocks.selectedFeatureIds(), desk.layer("chains").selectedFeatureIds()) == ([], [2])


def test_a_selection_on_the_map_is_found_despite_a_filter(desk, panel):
    panel.features.search.setText("Block")
    extent = desk.iface.mapCanvas().extent()
    desk.layer("berths").selectByIds([2])
    (index,) = panel.features.view.selectionModel().selectedRows(FEATURE)
    assert index.data() == "Berth B2"
    assert read(panel.details.heading).startswith("Berth B2")
    assert "Pontoons: P1" in read(panel.details.holders)
    assert desk.iface.mapCanvas().extent() == extent


def test_a_red_block_says_why_and_what_would_mend_it(desk, panel):
    click(panel, "Block A1")
    details, checks = panel.details, LATEST.results.checks
    sliding = checks[(checks["name"] == "A1") & (checks["check"] == "sliding")].iloc[0]
    expected = f"Sliding [kN]\n{sliding['demand']:.2f}\n{sliding['capacity']:.2f}"
    assert expected in read(details.checks)
    assert "Chains: C1\nBerths: B1, B2" in read(details.sources)
    assert len(paths_in(panel, marks.LOADS)) == 4  # and the pontoon
    curve = details.plot.curve
    assert curve.directions[curve.utilisation.argmax()] == sliding["wind_dir"]
    assert details.profile.isVisible()
    assert details.profile.profiles[0].z[[0, -1]] == pytest.approx([-5, 0], abs=1e-3)

    set_mass(desk, 1, float(read(details.remedies).split("It needs ")[1].split()[0]))
    desk.press("live")
    assert read(settled(desk).details.heading).split() == ["Block", "A1", "Pass"]
    assert panel.banner.text.text() == "All 11 features pass."
    assert not details.remedies.isVisible()


def test_every_feature_can_be_shown_even_a_damaged_one(show, drawing):
    drawing.add("anchors", None, name="nowhere", mass_t=1)
    drawing.add("berths", Point(60, 60).buffer(3), name="adrift")
    drawing.add("buoys", Point(-60, 0), name="loose")
    panel = show(edit(drawing, "chains", "C2", diam_mm=None))
    for title in column(panel):
        click(panel, title)
        assert read(panel.details.heading).startswith(title)
        panel.details.widget().grab()
    panel.tabs.setCurrentWidget(panel.case)
    assert paths_in(panel, marks.DISPLACED) == []


@pytest.mark.parametrize(("crs", "rotation"), [("EPSG:32633", 0), ("EPSG:4326", 35)])
def test_a_highlight_lies_on_its_feature(desk, panel, crs, rotation):
    canvas, chains = desk.iface.mapCanvas(), desk.layer("chains")
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
    canvas.setRotation(rotation)
    click(panel, "Block A1")
    canvas.zoomByFactor(0.7)
    vertices = chains.getFeature(1).geometry().asPolyline()
    on_map = (canvas.mapSettings().layerToMapCoordinates(chains, vertex) for vertex in vertices)
    pixels = [canvas.getCoordinateTransform().transform(point) for point in on_map]
    outline = panel.overlay.outlines[0]
    canvas.setRotation(0)
    for number, pixel in enumerate(pixels):
        drawn = outline.elementAt(number)
        assert (drawn.x, drawn.y) == pytest.approx((pixel.x(), pixel.y()), abs=0.5)


def test_the_dial_and_the_level_choose_the_case_on_the_map(show, drawing):
    drawing.values["water.high"] = 1.0
    panel = show(drawing)
    page = panel.case
    panel.tabs.setCurrentWidget(page)
    west = page.dial.rect().center() - QPoint(50, 2)
    QTest.mouseClick(page.dial, Qt.MouseButton.LeftButton, pos=west)
    assert page.wind.text() == "Wind of 25.0 m/s from 270°"
    upwind, downwind = (arrow[1] - arrow[0] for arrow in paths_in(panel, marks.BOAT_FORCE))
    assert upwind[0] > 0
    assert downwind == pytest.approx(upwind / 2, abs=0.05)
    assert len(paths_in(panel, marks.SHELTER)) == 1
    (at_high_water,) = paths_in(panel, marks.DISPLACED)
    page.levels.setCurrentIndex(page.levels.findText("Water at the datum"))
    (at_datum,) = paths_in(panel, marks.DISPLACED)
    assert np.mean(at_datum - at_high_water, axis=0)[0] > 0.01  # slacker chains let it drift
    QTest.keyClick(page.dial, Qt.Key.Key_Right)
    assert page.wind.text().endswith("300°")
    page.forces.click()
    assert paths_in(panel, marks.BOAT_FORCE) == []


def test_links_lead_to_the_worst_case_and_along_the_load_path(desk, panel):
    click(panel, "Block A1")
    panel.details.sources.linkActivated.emit("chains:0")
    assert read(panel.details.heading).startswith("Chain C1")
    panel.details.worst_case.linkActivated.emit("case")
    assert panel.tabs.currentWidget() is panel.case
    assert panel.case.dial.direction == desk.values("chains", "r_wind_dir")[0]


def test_a_problem_leads_to_its_feature(desk, show, drawing):
    panel = show(edit(drawing, "anchors", "A3", mass_t=-4))
    assert panel.tabs.tabText(2) == "Problems (1)"
    link = panel.problems.document().find("Show").charFormat().anchorHref()
    panel.problems.anchorClicked.emit(QUrl(link))
    assert desk.layer("anchors").selectedFeatureIds() == [3]


def test_names_stay_text(desk, show, drawing):
    rename(drawing, "chains", 0, AWKWARD)
    rename(edit(drawing, "anchors", "A2", mass_t=None), "anchors", 1, AWKWARD)
    panel = show(drawing)
    click(panel, "Block A1")
    for label in (panel.details.sources, panel.details.profile_title):
        assert AWKWARD in read(label)
    click(panel, f"Block {AWKWARD}")
    for label in (panel.details.heading, panel.details.remedies):
        assert AWKWARD in read(label)
    assert AWKWARD in panel.problems.toPlainText()
    assert panel.banner.text.textFormat() == Qt.TextFormat.PlainText


def test_an_edit_leaves_no_pass_standing(desk, panel):
    click(panel, "Block A2")
    set_mass(desk, 2, 0.1)
    assert "out of date" in panel.banner.text.text()
    assert not panel.overlay.marks
    assert set(column(settled(desk), RESULT)) == {"Out of date"}
    assert "Out of date" in read(panel.details.heading)
    panel.banner.verify.click()
    desk.wait()
    assert read(settled(desk).details.heading).split() == ["Block", "A2", "Fail"]


def test_the_chosen_feature_outlasts_the_deletion_of_another(desk, panel):
    desk.press("live")
    click(panel, "Block A3")
    blocks = desk.layer("anchors")
    blocks.startEditing()
    for feature_id, heading in ((1, "Block A3"), (3, "Choose a feature")):
        blocks.deleteFeature(feature_id)
        assert read(settled(desk).details.heading).startswith(heading)


@pytest.mark.parametrize("ink", ["#000001", "#fffffe"])
def test_plots_are_drawn_in_the_palettes_ink(panel, ink):
    click(panel, "Block A1")
    for plot in (panel.details.plot, panel.details.profile, panel.case.dial):
        palette = plot.palette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(ink))
        plot.setPalette(palette)
        image = plot.grab().toImage()
        pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint32)
        assert np.count_nonzero(pixels == QColor(ink).rgb()) > 20


def test_closing_the_panel_or_the_project_clears_the_map(desk, panel):
    click(panel, "Block A1")
    panel.close()
    assert not panel.overlay.marks
    desk.press("panel")
    assert settled(desk).overlay.marks
    desk.close_project()
    assert (column(settled(desk)), list(panel.overlay.marks)) == ([], [])
    assert "not been verified" in panel.banner.text.text()


def test_unloading_leaves_nothing(desk, panel):
    scene = desk.iface.mapCanvas().scene()
    click(panel, "Block A1")
    with_overlay = len(scene.items())
    desk.plugin.unload()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert len(scene.items()) == with_overlay - 1
    assert desk.iface.mainWindow().findChildren(QgsDockWidget, "MoorCheckPanel") == []
    assert LATEST.receivers(LATEST.changed) == LATEST.receivers(LATEST.rearranged) == 0
    desk.layer("anchors").selectByIds([2])


def test_a_failing_utilisation_never_reads_as_one():
    assert [utilisation_text(value) for value in (1.0001, 1.0, 0.07)] == ["1.01", "1.00", "0.07"]


def test_the_toolbar_loads_neither_numpy_nor_the_panel():
    script = (
        "import sys, qgis.core, qgis.gui; before = set(sys.modules);"
        "import moorcheck.plugin.main, moorcheck.plugin.toolbar; print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "moorcheck.plugin.live.checker" in loaded
    assert not {"numpy", "pandas", "moorcheck.plugin.panel", "moorcheck.engine.verify"} & {*loaded}
