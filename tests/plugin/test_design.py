"""Lay out, Size and Reserve, from the toolbar and from Processing."""

import pytest
from qgis.core import QgsFeature, QgsMapRendererSequentialJob, QgsMapSettings, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, QSize, Qt, QUrl
from qgis.PyQt.QtTest import QTest
from shapely.geometry import LineString

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.panel.looks import FAILING
from moorcheck.plugin.writing.tables import new_field
from moorcheck.sample_data.drawing import Drawing

DRAWN_MASSES = [0.5, 20, 20, 20]


def use(desk, tool, options=None, undo=False):
    """Press a tool's button and answer its dialog. Returns what the panel then says of it."""
    desk.press(tool, options or (lambda dialog: None))
    page = desk.session.panel.outcome
    assert desk.session.panel.tabs.currentWidget() is page, desk.message
    if undo:
        page.undo_button.click()
    return page.text.toPlainText()


def verified_file(path):
    plan = read_plan(path)
    return verify(plan, read_settings(plan))


@pytest.fixture
def one_line():
    drawing = Drawing(12.63, 41.44, "EPSG:32633")
    drawing.values = {"wind.source": "uniform", "wind.speed": 20, "wind.step": 45}
    drawing.add("pontoons", LineString([(0, 0), (0, 20)]), name="<A>")
    return drawing


def test_size_shows_before_and_after_and_saves_nothing_until_the_user_does(opened, plan_file):
    text = use(opened, "size")

    assert all(word in text for word in ("Before", "After", "Blocks, t", "Chain, m", "€"))
    assert set(opened.values("anchors", "r_status")) == {"pass"}
    assert not LATEST.stale
    assert read_plan(plan_file).layer("anchors").attributes["mass_t"].tolist() == DRAWN_MASSES
    for role in ("anchors", "chains", "berths"):
        assert opened.layer(role).commitChanges()
    assert verified_file(plan_file).all_pass


def test_size_takes_what_fails_and_lists_it_with_a_link_to_the_map(opened):
    opened.press("verify")

    text = use(opened, "size")

    masses = opened.values("anchors", "mass_t")
    assert masses[1:] == DRAWN_MASSES[1:]
    assert opened.values("chains", "diam_mm") == [24] * 4
    assert f"Mass in air: 0.5 t → {masses[0]:g} t" in text
    assert 'href="#anchors:1"' in opened.session.panel.outcome.text.toHtml()
    opened.session.panel.outcome.text.anchorClicked.emit(QUrl("#anchors:1"))
    assert opened.layer("anchors").selectedFeatureIds() == [1]


def test_the_outcome_of_size_goes_at_the_next_edit(opened):
    assert "features pass" in use(opened, "size")
    make_a1_heavy(opened)
    assert opened.session.panel.tabs.indexOf(opened.session.panel.outcome) == -1


def test_size_takes_the_selection(opened):
    opened.layer("anchors").selectByIds([2, 3])

    use(opened, "size")

    masses = opened.values("anchors", "mass_t")
    assert [new != old for new, old in zip(masses, DRAWN_MASSES)] == [False, True, True, False]
    assert opened.values("anchors", "r_status") == ["fail", "pass", "pass", "pass"]


def test_size_chooses_a_block_typed_into_own_products(opened):
    opened.press("products")
    table = opened.iface.table_shown
    row = QgsFeature(table.fields())
    row["name"], row["mass_t"] = "Ours", 6.7
    assert table.addFeature(row)
    opened.press("products")
    assert opened.iface.table_shown is table

    use(opened, "size")

    assert 6.7 in opened.values("anchors", "mass_t")


def test_own_products_shows_a_table_that_was_taken_off_the_map(opened):
    ropes = opened.toolbar.actions["products"].menu().actions()[2]
    ropes.trigger()
    opened.iface.table_shown.rollBack()
    opened.project.removeMapLayer(opened.iface.table_shown.id())
    ropes.trigger()
    assert opened.project.mapLayersByName("Own ropes") == [opened.iface.table_shown]


def test_one_undo_takes_size_back_and_keeps_the_users_pending_edit(opened):
    anchors = opened.layer("anchors")
    anchors.startEditing()
    anchors.changeAttributeValue(1, anchors.fields().lookupField("name"), "Mine")
    use(opened, "size")
    assert opened.values("anchors", "mass_t") != DRAWN_MASSES

    anchors.undoStack().undo()

    assert opened.values("anchors", "mass_t") == DRAWN_MASSES
    assert opened.values("anchors", "name")[0] == "Mine"
    assert anchors.isModified()
    assert LATEST.stale


def test_the_undo_button_restores_every_layer(opened):
    use(opened, "size", undo=True)

    assert opened.values("anchors", "mass_t") == DRAWN_MASSES
    assert opened.values("chains", "diam_mm") == [24] * 4
    assert not opened.layer("chains").isEditable()
    assert "out of date" in opened.message
    assert opened.values("pontoons", "r_status") == [None]


def test_the_undo_button_undoes_nothing_once_one_layer_is_saved(opened):
    use(opened, "size")
    sized = opened.values("anchors", "mass_t")
    assert opened.layer("chains").commitChanges()

    opened.click_in_message("Undo")

    assert "edited or saved since" in opened.message
    assert opened.values("anchors", "mass_t") == sized


def test_a_column_of_whole_numbers_is_not_given_a_mass_that_it_would_round(desk, drawing, save):
    path = save(drawing)
    table = QgsVectorLayer(f"{path}|layername=anchors", "anchors", "ogr")
    table.dataProvider().deleteAttributes([table.fields().lookupField("mass_t")])
    table.dataProvider().addAttributes([new_field("mass_t", int)])
    del table
    desk.open(path)

    with pytest.raises(RuntimeError, match=r'"mass_t".*cannot hold the value \d\.\d'):
        desk.run("size", SETTINGS="wind.speed=10")

    assert desk.values("chains", "diam_mm") == [24] * 4
    assert not any(desk.layer(role).isEditable() for role in ("anchors", "chains", "berths"))


def test_lay_out_makes_the_missing_layers_and_a_plan_that_passes(desk, one_line, save):
    path = save(one_line)
    desk.open(path)

    def options(dialog):
        dialog.editors["layout.loa"].set_value("8")
        dialog.editors["depth.constant"].set_value("4")

    text = use(desk, "layout", options)

    assert "adds 12 berths" in text
    assert set(desk.values("berths", "loa")) == {8}
    assert "<A>.1" in desk.values("berths", "name")
    assert set(desk.values("anchors", "r_status")) == {"pass"}
    assert "nothing to add" in use(desk, "layout")
    for role in ("anchors", "chains", "berths"):
        assert desk.layer(role).commitChanges()
    assert verified_file(path).all_pass


def test_lay_out_can_be_undone(desk, one_line, save):
    one_line.values["depth.constant"] = 4
    desk.open(save(one_line))

    assert "adds 10 berths" in use(desk, "layout", undo=True)
    assert [desk.layer(role).featureCount() for role in ("anchors", "chains", "berths")] == [0] * 3
    assert desk.project.mapLayersByName("Mooring lines")[0].featureCount() == 0


@pytest.mark.parametrize("tool", ["layout", "size", "reserve"])
def test_a_cancelled_tool_changes_nothing(opened, tool):
    opened.press(tool, lambda dialog: None, wait=False)
    opened.click_in_message("Cancel")
    opened.wait()

    assert "Cancelled" in opened.message
    assert opened.values("anchors", "mass_t") == DRAWN_MASSES
    assert opened.layer("anchors").fields().lookupField("r_status") < 0


def test_the_algorithms_chain_from_file_to_file(desk, one_line, save, tmp_path):
    path, settings = save(one_line), "depth.constant=4"
    untouched = path.read_bytes()
    source = path
    for tool in ("layout", "size", "reserve"):
        output = str(tmp_path / f"{tool}.gpkg")
        outputs = desk.run(tool, PLAN=str(source), SETTINGS=settings, OUTPUT=output)
        assert outputs["ALL_PASS"]
        source = outputs["OUTPUT"]

    assert "What goes first" in outputs["SUMMARY"]
    blocks = desk.add(f"{source}|layername=anchors")
    assert min(desk.values(blocks, "r_crit_ms")) > 20
    assert all(label.startswith("Slides") for label in desk.drawn_as(blocks))
    assert path.read_bytes() == untouched


def test_reserve_maps_what_goes_first_until_the_next_verify(opened):
    style = opened.layer("anchors").styleManager().currentStyle()
    text = use(opened, "reserve")

    assert "The first block to slide is A1" in text
    assert opened.values("anchors", "r_crit_no")[0] == 1
    assert opened.values("pontoons", "r_held") == ["not_held"]
    assert opened.drawn_as("anchors")[0] == "Slides below 20 m/s"
    assert not LATEST.stale

    opened.press("verify")

    assert opened.values("anchors", "r_crit_ms") == [None] * 4
    assert opened.values("pontoons", "r_held") == [None]
    assert opened.drawn_as("anchors") == ["Fail", "Pass", "Pass", "Pass"]
    assert opened.layer("anchors").styleManager().currentStyle() == style


def make_a1_heavy(desk):
    anchors = desk.layer("anchors")
    anchors.startEditing()
    anchors.changeAttributeValue(1, anchors.fields().lookupField("mass_t"), 20.0)


def test_an_edit_takes_the_reserve_off_the_map(opened):
    opened.run("reserve")
    make_a1_heavy(opened)

    opened.wait_until(lambda: opened.drawn_as("anchors") == ["Not verified"] * 4)
    opened.layer("anchors").styleManager().setCurrentStyle("default")
    assert opened.drawn_as("anchors") == ["Not verified"] * 4


def test_the_reserve_of_unsaved_sizes_is_mapped(opened):
    opened.run("verify")
    opened.run("size")
    opened.run("reserve")

    assert all(label.startswith("Slides") for label in opened.drawn_as("anchors"))
    assert not LATEST.stale
    colours = painted_colours(opened.layer("anchors"))
    assert colours & {"#c0a5d8", "#a478c8", "#8a4bb5"}  # those of 25 to 40 m/s


def painted_colours(layer):
    """Painting reads unsaved fields in another way than a script does."""
    view = QgsMapSettings()
    view.setLayers([layer])
    view.setExtent(layer.extent().buffered(10))
    view.setOutputSize(QSize(200, 200))
    job = QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return {image.pixelColor(x, y).name() for x in range(200) for y in range(200)}


def test_live_checking_clears_the_reserve_of_every_feature(opened):
    style = opened.layer("anchors").styleManager().currentStyle()
    opened.run("reserve")
    opened.press("live")
    opened.wait_until(lambda: not opened.session.live.busy)
    make_a1_heavy(opened)
    opened.wait_until(lambda: not opened.session.live.busy)

    assert opened.values("anchors", "r_status") == ["pass"] * 4
    assert opened.values("anchors", "r_crit_ms") == [None] * 4
    assert opened.layer("anchors").styleManager().currentStyle() == style
    assert opened.values("pontoons", "r_held") == [None]


def try_storm(desk, speed):
    """From the north. Returns the panel's page, once the storm is on the map."""

    def storm(dialog):
        dialog.what_if.setChecked(True)
        dialog.editors["speed"].set_value(speed)
        dialog.editors["direction"].set_value("0")

    desk.iface.mainWindow().show()
    desk.press("reserve", storm)
    page = desk.session.panel.storm
    desk.wait_until(lambda: page.found is not None)
    return page


def red_marks(desk):
    marks = desk.session.panel.overlay.marks
    return [path for mark in marks if mark.colour == FAILING.colour for path in mark.paths]


def test_a_storm_leaves_the_design_verdict_in_the_layers(opened):
    page = try_storm(opened, "2,5")

    assert "not the design verification" in page.outcome.text.toPlainText()
    assert opened.values("anchors", "r_storm")[0].startswith("2.5 m/s from 0°")
    assert opened.values("anchors", "r_storm_is") == ["within"] * 4
    assert opened.drawn_as("anchors")[0] == "Fail"
    assert not red_marks(opened)


def test_a_storm_is_drawn_with_what_it_overloads_and_its_dial_turns(opened):
    page = try_storm(opened, "30")
    shapes = LATEST.results.plan.shapes
    deck = page.marks()[1].paths[0]
    assert deck[:, 1].mean() < shapes["pontoons"][0].centroid.y
    assert not red_marks(opened)  # the light block lies to leeward

    south = QPoint(page.dial.width() // 2, page.dial.height() - 5)
    QTest.mouseClick(page.dial, Qt.MouseButton.LeftButton, pos=south)
    opened.wait_until(lambda: page.found.storm.direction == 180)

    assert [path.tolist() for path in red_marks(opened)] == [[[*shapes["anchors"][0].coords[0]]]]
    assert "Block A1" in page.outcome.text.toPlainText()

    make_a1_heavy(opened)
    assert not opened.session.panel.overlay.marks


def test_half_a_storm_is_refused(opened):
    with pytest.raises(RuntimeError, match="A storm needs"):
        opened.run("reserve", STORM_SPEED=30, STORM_LEVEL=0)
