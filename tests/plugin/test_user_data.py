"""The user's layers, edits and styles come to no harm."""

import sqlite3
from contextlib import closing

import pytest
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsFeature,
    QgsFeedback,
    QgsGeometry,
    QgsMarkerSymbol,
    QgsRendererCategory,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QToolBar

from moorcheck.engine import verify as engine
from moorcheck.plugin.latest import LATEST
from moorcheck.plugin.threads import on_main_thread

STATUSES = ["fail", "pass", "pass", "pass"]


def on_disk(path, column):
    with closing(sqlite3.connect(path)) as database:
        return [cell for (cell,) in database.execute(f"SELECT {column} FROM anchors")]


def set_first_mass(layer, mass):
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().lookupField("mass_t"), mass)


@pytest.fixture
def in_mid_run(monkeypatch):
    """Has something done on the main thread, once the plan has been read and before its results."""

    def schedule(interruption):
        analyse = engine.analyse

        def interrupted(*arguments, **options):
            on_main_thread(interruption, QgsFeedback())
            return analyse(*arguments, **options)

        monkeypatch.setattr(engine, "analyse", interrupted)

    return schedule


def test_pending_edits_are_verified_and_stay_pending(opened, plan_file):
    anchors = opened.layer("anchors")
    set_first_mass(anchors, 30.0)
    opened.press("verify")
    assert opened.values(anchors, "r_status") == ["pass"] * 4
    assert anchors.isModified()
    assert on_disk(plan_file, "mass_t")[0] == 0.5
    assert anchors.commitChanges()
    assert on_disk(plan_file, "mass_t")[0] == 30
    assert on_disk(plan_file, "r_status") == ["pass"] * 4


def test_discarding_an_edit_discards_the_pass_that_rested_on_it(opened):
    opened.press("verify")
    anchors = opened.layer("anchors")
    set_first_mass(anchors, 30.0)
    opened.press("verify")
    anchors.rollBack()
    assert opened.values(anchors, "r_status") == STATUSES
    assert LATEST.stale


def test_an_unsaved_new_feature_gets_its_result(opened):
    anchors = opened.layer("anchors")
    anchors.startEditing()
    block = QgsFeature(anchors.fields())
    block["name"] = "New"
    block.setGeometry(QgsGeometry.fromPointXY(anchors.extent().center()))
    anchors.addFeature(block)
    opened.press("verify")
    results = dict(zip(opened.values(anchors, "name"), opened.values(anchors, "r_status")))
    assert results["New"] == "unchecked"
    assert results["A1"] == "fail"


def test_a_write_that_does_not_read_back_is_noticed(opened, plan_file):
    opened.press("verify")
    with closing(sqlite3.connect(plan_file)) as database:
        database.executescript(
            "CREATE TRIGGER stubborn BEFORE UPDATE OF r_status ON anchors "
            "BEGIN SELECT RAISE(IGNORE); END"
        )
    opened.run("verify", SETTINGS="wind.speed=60")
    (copy,) = opened.project.mapLayersByName("Anchor blocks (results)")
    assert opened.values(copy, "r_status") == ["fail"] * 4
    assert opened.drawn_as("anchors") == ["Not verified"] * 4


def test_a_read_only_layer_gets_its_results_in_a_new_layer(opened):
    anchors = opened.layer("anchors")
    anchors.setReadOnly(True)
    for _ in range(2):
        opened.press("verify")
    (copy,) = opened.project.mapLayersByName("Anchor blocks (results)")
    assert opened.drawn_as(copy) == ["Fail", "Pass", "Pass", "Pass"]
    assert 'Layer "Anchor blocks" is read-only or locked' in opened.message
    assert "r_status" not in anchors.fields().names()
    anchors.setReadOnly(False)
    opened.press("verify")
    assert not opened.project.mapLayersByName("Anchor blocks (results)")
    assert opened.values(anchors, "r_status") == STATUSES


def test_a_locked_file_gets_its_results_in_new_layers(opened, plan_file):
    with closing(sqlite3.connect(plan_file, isolation_level=None)) as other_program:
        other_program.execute("BEGIN IMMEDIATE")
        opened.press("verify")
    (copy,) = opened.project.mapLayersByName("Anchor blocks (results)")
    assert opened.values(copy, "r_status") == STATUSES
    assert "read-only or locked" in opened.message
    assert on_disk(plan_file, "mass_t") == [0.5, 20, 20, 20]


def test_an_edit_during_the_run_gives_no_results(opened, in_mid_run):
    anchors = opened.layer("anchors")
    in_mid_run(lambda: set_first_mass(anchors, 0.1))
    opened.press("verify")
    assert "changed while it was being verified" in opened.message
    assert opened.values(anchors, "mass_t")[0] == 0.1
    assert LATEST.results is None


def test_removing_a_layer_during_the_run_does_no_harm(opened, in_mid_run):
    in_mid_run(lambda: opened.project.removeMapLayer(opened.layer("berths").id()))
    opened.press("verify")
    assert "changed while it was being verified" in opened.message
    assert opened.drawn_as("anchors") == ["Not verified"] * 4


def test_closing_the_project_during_the_run_does_no_harm(opened, plan_file, in_mid_run):
    in_mid_run(opened.project.clear)
    opened.press("verify")
    assert not opened.project.mapLayers()
    assert LATEST.results is None
    assert on_disk(plan_file, "mass_t") == [0.5, 20, 20, 20]


def test_a_change_to_our_style_is_kept(opened):
    opened.press("verify")
    opened.layer("anchors").renderer().rootRule().children()[0].symbol().setColor(QColor("purple"))
    opened.press("verify")
    symbol = opened.layer("anchors").renderer().rootRule().children()[0].symbol()
    assert symbol.color() == QColor("purple")


def test_the_users_own_style_is_kept_with_ours_beside_it(desk, plan_file):
    anchors = desk.add(f"{plan_file}|layername=anchors", "anchors")
    anchors.removeCustomProperty("moorcheck/styled")
    category = QgsRendererCategory("A1", QgsMarkerSymbol(), "The first")
    anchors.setRenderer(QgsCategorizedSymbolRenderer("name", [category]))
    desk.press("verify")
    assert anchors.renderer().type() == "categorizedSymbol"
    assert "keeps your style" in desk.message
    anchors.styleManager().setCurrentStyle("MoorCheck")
    assert desk.drawn_as(anchors) == ["Fail", "Pass", "Pass", "Pass"]


def test_unloading_leaves_nothing_behind(opened):
    opened.press("verify")
    opened.press("verify", wait=False)
    opened.plugin.unload()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    window = opened.iface.mainWindow()
    assert not window.findChildren(QToolBar) + window.findChildren(QDockWidget)
    assert not [a for a in window.findChildren(QAction) if "moorcheck" in a.objectName()]
    assert not opened.iface.pluginMenu().actions()
    assert not opened.iface.messageBar().items()
    assert QgsApplication.processingRegistry().providerById("moorcheck") is None
    assert LATEST.results is None
    opened.wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
