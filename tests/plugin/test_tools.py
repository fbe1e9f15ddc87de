"""The map tools, driven by real mouse events, and undone whole."""

import math

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
from shapely.geometry import LineString, Point, box

from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.reading.features import FeatureReader
from moorcheck.tests.plugin.editing import ROLES, assert_shows_a_full_run, set_value, settle
from moorcheck.tests.plugin.mouse import CTRL, LEFT, PIXEL, SHIFT, Mouse

A1, A2, ON_DECK = (-14, -22), (44, -22), (22, 1.2)


@pytest.fixture
def mouse(opened, drawing):
    return Mouse(opened, drawing)


def near(expected, within=PIXEL):
    return pytest.approx(np.array(expected, dtype=float), abs=within)


def drawn(desk):
    """All that the user drew and typed."""
    rows = [FeatureReader(role, desk.layer(role), {}).read() for role in ROLES]
    return [sorted(zip(each.ids, each.cells, each.shapes)) for each in rows]


def undo_in_qgis(desk):
    """What Edit, Undo does."""
    desk.iface.activeLayer().undoStack().undo()


def change_boat(desk, kind, length):
    desk.press("change_boat")
    menu = QApplication.activePopupWidget()
    (group,) = (entry.menu() for entry in menu.actions() if entry.text() == kind)
    next(entry for entry in group.actions() if entry.text().startswith(f"{length} m")).trigger()
    menu.close()


def add_two_berths(mouse):
    mouse.click((4, 0))
    mouse.click((12.5, 0))


EDITS = {
    "anchor": ("move", lambda mouse: mouse.drag(A1, (-18, -26))),
    "pontoon": ("move", lambda mouse: mouse.drag(ON_DECK, (22, 5.2), SHIFT)),
    "turn": ("turn", lambda mouse: mouse.drag((27, 1.2), (27, 4))),
    "mooring": ("add_mooring", lambda mouse: [mouse.click((20, 0)), mouse.click((20, -25))]),
    "berths": ("add_berths", add_two_berths),
}


@pytest.mark.parametrize("edit", EDITS)
def test_one_undo_and_one_redo_reach_every_layer_and_the_results_follow(opened, mouse, edit):
    tool, use = EDITS[edit]
    opened.press("verify")
    before = drawn(opened)
    opened.press(tool)
    use(mouse)
    settle(opened)
    after = drawn(opened)
    assert after != before
    assert_shows_a_full_run(opened)

    undo_in_qgis(opened)
    settle(opened)
    assert drawn(opened) == before
    assert_shows_a_full_run(opened)

    opened.iface.activeLayer().undoStack().redo()
    assert drawn(opened) == after
    opened.press("undo")
    settle(opened)
    assert drawn(opened) == before
    assert not any(opened.layer(role).isEditable() for role in ROLES)
    assert_shows_a_full_run(opened)


def test_one_click_explains_a_feature_whatever_layer_is_active(opened, mouse):
    opened.press("verify")
    opened.iface.setActiveLayer(opened.layer("pontoons"))
    opened.press("explain")
    details = opened.session.panel.details
    for place, title in ((A1, "Block A1"), ((36, -11), "Chain C2"), ((12, 8), "Berth B1")):
        mouse.click(place)
        opened.wait_until(lambda: opened.session.panel.is_up_to_date)
        assert title in details.heading.text()
    assert [opened.layer(role).selectedFeatureCount() for role in ROLES] == [0, 0, 1, 0]


def test_a_click_on_a_plan_that_has_no_results_verifies_it(opened, mouse):
    opened.press("explain")
    mouse.click(A1)
    opened.wait()
    opened.wait_until(lambda: "It needs" in opened.session.panel.details.remedies.text())
    assert "Block A1" in opened.session.panel.details.heading.text()


@pytest.mark.parametrize("map_crs", [None, "EPSG:3857"])
def test_a_chain_follows_its_anchor_and_keeps_its_slack(opened, drawing, map_crs):
    mouse = Mouse(opened, drawing, map_crs)
    set_value(opened.layer("chains"), 1, "length_m", 29.0)
    opened.press("move")

    mouse.drag(A1, (-18, -26))

    (anchor,), (top, foot) = mouse.vertices("anchors", "A1"), mouse.vertices("chains", "C1")
    assert anchor == near((-18, -26))
    assert (top, foot) == (near((2, 0), 1e-6), near(anchor, 1e-6))
    slack = math.sqrt(29**2 - 5**2) - math.hypot(16, 22)
    length = math.hypot(math.dist(top, foot) + slack, 5)
    assert mouse.cell("chains", "C1", "length_m") == pytest.approx(length, abs=0.006)
    assert "Chain C1 goes from 29.00 m" in opened.message

    opened.click_in_message("Keep the old lengths")
    assert mouse.cell("chains", "C1", "length_m") == 29


def test_a_pile_moves_alone_or_with_its_pontoon_and_is_undone(desk, drawing, save):
    drawing.add("piles", Point(30, 1.2), name="K")
    drawing.add("pontoons", box(30.4, 3, 45, 5), name="P2")
    drawing.add("piles", Point(33, 5), name="K2")
    drawing.add("pontoons", box(45, 3, 50, 5), name="P3")
    drawing.add("piles", Point(50, 4), name="K3")
    desk.open(save(drawing))
    mouse = Mouse(desk, drawing)
    desk.press("move")

    mouse.drag((30, 1.2), (0, 1.2))
    assert mouse.vertices("piles", "K") == near([(0, 1.2)])
    mouse.drag(ON_DECK, (22, -2.8))
    assert mouse.vertices("piles", "K") == near([(0, -2.8)], 2 * PIXEL)
    mouse.drag((38, 4), (38, 10))
    assert mouse.vertices("piles", "K3") == near([(50, 4)], 1e-6)  # P3 has a pile of its own

    for _ in range(3):
        desk.press("undo")
    assert mouse.vertices("piles", "K") == near([(30, 1.2)], 1e-6)


def test_a_rope_follows_the_pile_that_it_is_tied_to(desk, drawing, save):
    drawing.add("piles", Point(12, 22), name="K")
    drawing.add("ropes", LineString([(12, 13), (12, 22)]), name="R", diam_mm=16, length_m=9.5)
    desk.open(save(drawing))
    mouse = Mouse(desk, drawing)
    desk.press("move")

    mouse.drag((12, 22), (12, 26))

    assert mouse.vertices("ropes", "R") == near([(12, 13), (12, 26)])
    assert mouse.cell("ropes", "R", "length_m") == pytest.approx(13.5, abs=PIXEL)
    undo_in_qgis(desk)
    assert mouse.vertices("piles", "K") == near([(12, 22)], 1e-6)
    assert mouse.cell("ropes", "R", "length_m") == 9.5


def test_size_again_touches_only_the_moved_mooring(opened, mouse):
    opened.press("move")
    mouse.drag(A2, (46, -25))
    opened.click_in_message("Size again")
    opened.wait()

    masses = opened.values("anchors", "mass_t")
    assert masses[1] != 20
    assert [masses[0], *masses[2:]] == [0.5, 20, 20]


def test_a_drag_is_previewed_and_escape_drops_it(opened, mouse):
    before = drawn(opened)
    opened.press("move")
    tool = mouse.canvas.mapTool()
    mouse.press(A1)
    mouse.move((-20, -22), held=LEFT)
    assert [len(path) for path in tool.preview.marks[0].paths] == [1, 2]
    assert "Block A1 is moved by" in tool.hint.label.text()

    QTest.keyClick(mouse.canvas, Qt.Key.Key_Escape)
    mouse.release((-20, -22))
    mouse.click(A1)  # which is no drag

    assert drawn(opened) == before


def test_a_drag_snaps_to_other_features_and_not_to_itself(opened, mouse):
    opened.session._snap_to_all_layers()
    utilities = mouse.canvas.snappingUtils()
    utilities.setConfig(opened.project.snappingConfig())
    opened.wait_until(lambda: mouse.canvas.layerCount() >= 4)
    opened.press("move")

    mouse.drag(A1, (-13.2, -22))
    assert mouse.vertices("anchors", "A1") == near([(-13.2, -22)])
    mouse.drag((-13.2, -22), (9.6, 13.8))
    assert mouse.vertices("anchors", "A1") == near([(10, 13.4)], 1e-6)


def test_a_tool_never_waits_for_the_index_that_qgis_is_building(opened, mouse):
    opened.session._snap_to_all_layers()
    utilities = mouse.canvas.snappingUtils()
    utilities.setConfig(opened.project.snappingConfig())
    opened.wait_until(lambda: mouse.canvas.layerCount() >= 4)
    opened.press("add_mooring")
    locator = utilities.locatorForLayer(opened.layer("berths"))
    locator.init(relaxed=True)

    mouse.click((20, 0))

    assert locator.isIndexing()
    opened.wait_until(lambda: not locator.isIndexing() and not QgsApplication.taskManager().count())


@pytest.mark.parametrize("with_anchors", [False, True])
def test_a_pontoon_takes_its_berths_and_line_ends_along(opened, mouse, with_anchors):
    berth = mouse.vertices("berths", "B1")
    opened.press("move")

    mouse.drag(ON_DECK, (22, 5.2), *[SHIFT][:with_anchors])

    step = mouse.vertices("berths", "B1") - berth
    assert step == near([(0, 4)] * 5, 2 * PIXEL)
    foot = A1 + step[0] * with_anchors
    assert mouse.vertices("chains", "C1") == near([(2, 0) + step[0], foot], 1e-6)
    assert mouse.vertices("anchors", "A1") == near([foot], 1e-6)
    opened.press("verify")
    assert not [note for note in LATEST.notes if note.kind == "problem"]


def test_a_turned_pontoon_turns_its_boats_headings(opened, mouse):
    set_value(opened.layer("berths"), 1, "heading", 0.0)
    opened.press("turn")

    mouse.drag((25, 1.2), (15, 11.2), CTRL)

    assert mouse.vertices("chains", "C1") == near([(16.2, -11.8), A1], 1e-4)
    assert mouse.cell("berths", "B1", "heading") == 270


def test_a_block_between_two_vertices_bends_its_ground_chain(desk, drawing, save):
    drawing.add("chains", LineString([(0, -30), (30, -30)]), name="G", diam_mm=24)
    for x in (0, 15, 30):
        drawing.add("anchors", Point(x, -30), name=f"G{x}", mass_t=5)
    desk.open(save(drawing))
    mouse = Mouse(desk, drawing)
    desk.press("move")

    mouse.drag((15, -30), (15, -27))

    assert mouse.vertices("chains", "G") == near([(0, -30), (15, -27), (30, -30)])


def test_a_moved_line_keeps_its_heights(desk, drawing, save):
    layers = desk.open(save(drawing))
    chains = desk.project.addMapLayer(
        QgsVectorLayer("MultiLineStringZ?crs=EPSG:32633&field=name:string", "chains", "memory")
    )
    desk.project.removeMapLayer(layers["chains"].id())
    top, foot = drawing.frame.from_local("EPSG:32633", np.array([(2.0, 0.0), A1]))
    line = QgsFeature(chains.fields())
    line["name"] = "C1"
    line.setGeometry(
        QgsGeometry.fromWkt("MultiLineStringZ(({} {} 0.5, {} {} -5))".format(*top, *foot))
    )
    chains.dataProvider().addFeature(line)
    mouse = Mouse(desk, drawing)
    desk.press("move")

    mouse.drag(A1, (-18, -26))

    assert mouse.vertices("chains", "C1") == near([(2, 0), (-18, -26)])
    moved = mouse.feature("chains", "C1").geometry()
    assert [vertex.z() for vertex in moved.vertices()] == [0.5, -5]


def test_two_clicks_add_a_mooring_like_its_neighbour(opened, mouse):
    set_value(opened.layer("anchors"), 2, "friction", 0.9)
    opened.press("add_mooring")

    mouse.click((30, -26))
    mouse.click((24, -0.3))

    assert "Added A5, C5, sized like C2" in opened.message
    assert mouse.vertices("chains", "C5") == near([(30, -26), (24, 0)])
    assert mouse.cell("anchors", "A5", "mass_t") == 20
    assert mouse.cell("anchors", "A5", "friction") is None
    assert mouse.cell("chains", "C5", "diam_mm") == 24


def test_a_mooring_that_holds_nothing_is_refused(opened, mouse):
    opened.press("add_mooring")
    mouse.click((10, -20))
    mouse.click((20, -20))
    assert "Put one end on a pontoon" in opened.message
    assert not opened.layer("anchors").isEditable()


def test_two_clicks_add_berths_where_the_edge_is_free(opened, mouse):
    opened.press("add_berths")
    mouse.canvas.mapTool().loa.setValue(11)  # 3.6 m in the beam, so 4.1 m to a berth

    mouse.click((0.5, 2.4))
    mouse.move((29.8, 2.6))
    assert len(mouse.canvas.mapTool().preview.marks[0].paths) > 4
    mouse.click((29.8, 2.6))

    assert sorted(opened.values("berths", "name")) == ["B1", "B2", "B3", "B4", "B5", "B6"]
    corners = [(0.5, 2.4), (4.6, 2.4), (4.6, 14.9), (0.5, 14.9), (0.5, 2.4)]
    assert mouse.vertices("berths", "B3") == near(corners)
    assert mouse.vertices("berths", "B5")[0] == near((21, 2.4))
    assert mouse.cell("berths", "B6", "loa") == 11


def test_one_choice_changes_the_boat_of_the_berths_in_a_box(opened, mouse):
    set_value(opened.layer("berths"), 1, "mass_t", 30.0)
    before = drawn(opened)
    opened.press("explain")
    mouse.drag((8, 16), (21, 10))

    change_boat(opened, "Motor boat", 11)

    for field, value in {
        "loa": 11,
        "beam": 3.6,
        "draught": 0.7,
        "height": 2,
        "mass_t": None,
    }.items():
        assert opened.values("berths", field) == [value] * 2
    undo_in_qgis(opened)
    assert drawn(opened) == before


def test_one_press_mends_a_failing_block(opened, mouse):
    opened.press("verify")
    needed = opened.values("anchors", "r_need_t")[0]
    opened.press("explain")
    mouse.click(A1)
    button = opened.session.panel.details.apply
    opened.wait_until(button.isVisible)

    QTest.mouseClick(button, LEFT)
    settle(opened)

    assert needed <= mouse.cell("anchors", "A1", "mass_t") <= needed + 0.1
    assert opened.values("anchors", "r_status") == ["pass"] * 4
    opened.wait_until(lambda: not button.isVisible())


def test_undo_passes_over_the_results_of_a_later_verify(opened, mouse):
    before = mouse.vertices("chains", "C1")
    opened.press("move")
    mouse.drag(A1, (-18, -26))
    opened.press("verify")

    opened.press("undo")

    assert mouse.vertices("chains", "C1") == near(before, 1e-9)
    assert mouse.vertices("anchors", "A1") == near([A1], 1e-6)


def test_undo_never_takes_back_a_later_edit_in_another_layer(opened, mouse):
    opened.press("move")
    mouse.drag(A1, (-18, -26))
    set_value(opened.layer("chains"), 2, "diam_mm", 30.0)

    opened.layer("anchors").undoStack().undo()

    opened.wait_until(lambda: "undone in this layer only" in opened.message)
    assert mouse.cell("chains", "C2", "diam_mm") == 30


def test_a_read_only_layer_leaves_the_others_unmoved(opened, mouse):
    before = drawn(opened)
    opened.layer("chains").setReadOnly(True)
    opened.press("move")
    mouse.drag(A1, (-18, -26))
    assert "could not be written" in opened.message
    assert drawn(opened) == before


def test_a_tool_needs_a_plan(desk):
    desk.press("move")
    assert "No layer has a role" in desk.message
    assert not desk.toolbar.actions["move"].isChecked()
