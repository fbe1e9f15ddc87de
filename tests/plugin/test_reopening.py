"""No colour outlives the plan that it was computed for: on another day, or in another layer."""

import sqlite3
from contextlib import closing

import pytest
from qgis.core import QgsCategorizedSymbolRenderer, QgsVectorLayer

import moorcheck
from moorcheck.cli import main
from moorcheck.engine.samples import SAMPLES
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.writing.styling import is_outdated
from moorcheck.tests.plugin.editing import FEW_CASES

VERIFIED = ["Fail", "Pass", "Pass", "Pass"]
BLANK = ["Not verified"] * 4


def set_mass(layer, feature_id, mass):
    layer.startEditing()
    assert layer.changeAttributeValue(feature_id, layer.fields().lookupField("mass_t"), mass)


def save_mass_unseen(source):
    """Through a layer that is in no project, as another program would."""
    layer = QgsVectorLayer(source)
    set_mass(layer, 2, 0.2)
    assert layer.commitChanges()


def content(path):
    with closing(sqlite3.connect(path)) as database:
        return list(database.iterdump())


@pytest.fixture
def verified(opened):
    opened.press("verify")
    return opened


def test_an_unchanged_plan_keeps_its_colours_and_is_not_written(verified, plan_file, tmp_path):
    before = []
    verified.reopen(tmp_path, lambda: before.extend(content(plan_file)))
    assert (verified.drawn_as("anchors"), verified.message) == (VERIFIED, "")
    assert content(plan_file) == before
    assert not verified.project.isDirty()


@pytest.mark.parametrize("name", SAMPLES)
def test_the_command_lines_results_keep_their_colours(desk, tmp_path, name):
    few_cases = [f"--set={key}={value}" for key, value in FEW_CASES.items()]
    main(["verify", str(SAMPLES[name].path), *few_cases, "-o", str(tmp_path / "checked.gpkg")])
    desk.open(tmp_path / "checked.gpkg")
    desk.wait_for_stored_check()
    assert "Not verified" not in desk.drawn_as("berths")


def test_a_block_made_lighter_while_qgis_was_closed_is_not_green(verified, tmp_path):
    source = verified.layer("anchors").source()
    verified.reopen(tmp_path, lambda: save_mass_unseen(source))
    assert verified.drawn_as("anchors") == verified.drawn_as("chains") == BLANK
    assert "out of date" in verified.message
    verified.click_in_message("Verify")
    verified.wait()
    assert verified.drawn_as("anchors") == ["Fail", "Fail", "Pass", "Pass"]


@pytest.mark.parametrize("speed", ["60", "gale"])
def test_nor_are_blocks_whose_wind_was_changed(verified, plan_file, tmp_path, speed):
    def change():
        with closing(sqlite3.connect(plan_file)) as database, database:
            database.execute("update settings set value = ? where key = 'wind.speed'", [speed])

    verified.reopen(tmp_path, change)
    assert verified.drawn_as("anchors") == BLANK


def test_passes_that_rested_on_a_discarded_edit_are_not_shown(desk, drawing, save, tmp_path):
    """The blocks' results go to the file at once, while the boats' deletion is never saved."""
    drawing.features["anchors"][0][1]["mass_t"] = 3.0
    berths = desk.open(save(drawing))["berths"]
    assert not desk.run("verify")["ALL_PASS"]
    berths.startEditing()
    berths.deleteFeatures([1, 2])
    assert desk.run("verify")["ALL_PASS"]
    desk.reopen(tmp_path)
    assert desk.values("anchors", "r_status") == ["pass"] * 4
    assert desk.drawn_as("anchors") == BLANK


def test_results_for_other_settings_are_not_shown_as_the_plans(opened, tmp_path):
    assert opened.run("verify", SETTINGS="wind.speed=3")["ALL_PASS"]
    opened.reopen(tmp_path)
    assert opened.drawn_as("anchors") == BLANK


def test_an_edit_made_while_the_plugin_was_unloaded_is_found(verified):
    blocks = verified.layer("anchors")
    verified.plugin.unload()
    set_mass(blocks, 2, 0.2)
    plugin = moorcheck.classFactory(verified.iface)
    plugin.initGui()
    try:
        verified.wait_until(lambda: not plugin.toolbar._notices._marker.stored_check.busy)
        assert verified.drawn_as(blocks) == BLANK
    finally:
        plugin.unload()


def test_only_the_plan_that_is_read_is_coloured(verified, tmp_path):
    first = verified.layer("anchors")
    verified.run("verify", OUTPUT=str(tmp_path / "second.gpkg"))
    second = verified.open(tmp_path / "second.gpkg")["anchors"]
    verified.wait_for_stored_check()
    assert (verified.drawn_as(first), verified.drawn_as(second)) == (BLANK, VERIFIED)

    verified.run("verify", OUTPUT=str(tmp_path / "third.gpkg"))
    third = verified.add(f"{tmp_path / 'third.gpkg'}|layername=anchors")
    verified.wait_for_stored_check()
    assert (is_outdated(third), is_outdated(second)) == (True, False)


@pytest.fixture
def duplicate(verified):
    layer = verified.project.addMapLayer(verified.layer("anchors").clone())
    verified.wait_for_stored_check()
    assert verified.drawn_as(layer) == VERIFIED
    return layer


def test_a_duplicated_layer_loses_and_regains_its_colours_too(verified, duplicate):
    set_mass(verified.layer("anchors"), 2, 0.2)
    assert verified.drawn_as(duplicate) == BLANK
    verified.press("verify")
    assert verified.drawn_as(duplicate) == BLANK  # it has neither the edit nor its results
    verified.layer("anchors").commitChanges()
    verified.press("verify")
    assert verified.drawn_as(duplicate) == ["Fail", "Fail", "Pass", "Pass"]


def test_an_edit_through_a_duplicated_layer_outdates_the_plan(verified, duplicate):
    set_mass(duplicate, 2, 0.2)
    assert LATEST.stale
    verified.press("verify")
    assert duplicate.commitChanges()
    assert verified.drawn_as("anchors") == verified.drawn_as(duplicate) == BLANK


@pytest.mark.parametrize("reopened", [False, True])
def test_a_change_of_style_does_not_bring_old_colours_back(desk, plan_file, tmp_path, reopened):
    blocks = desk.add(f"{plan_file}|layername=anchors", "anchors")
    blocks.removeCustomProperty("moorcheck/styled")
    blocks.setRenderer(QgsCategorizedSymbolRenderer("name", []))
    desk.press("verify")
    set_mass(blocks, 2, 0.2)
    assert blocks.commitChanges()
    if reopened:
        desk.reopen(tmp_path)
    desk.layer("anchors").styleManager().setCurrentStyle("MoorCheck")
    assert desk.drawn_as("anchors") == BLANK
