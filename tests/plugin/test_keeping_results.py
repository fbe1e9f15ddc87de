"""Ordinary steps of the work that must not cost the user the results on the map."""

from qgis.core import QgsFeature

from moorcheck.plugin.latest import LATEST
from moorcheck.tests.plugin.editing import (
    DRAWN_AS_VERIFIED,
    assert_shows_a_full_run,
    edit,
    set_value,
    settle,
    switch_on,
)


def test_an_edit_is_marked_as_being_checked_before_control_returns_to_qgis(opened):
    switch_on(opened)
    badge = opened.toolbar._notices.badge
    assert badge.isHidden()
    set_value(opened.layer("anchors"), 2, "mass_t", 0.2)
    assert not badge.isHidden()
    assert "Checking" in badge.label.text()
    settle(opened)
    assert badge.isHidden()


def test_a_blank_row_of_own_products_changes_nothing(opened):
    switch_on(opened)
    opened.press("products")
    table = opened.iface.table_shown
    edit(table, lambda: table.addFeature(QgsFeature(table.fields())))
    settle(opened)
    assert not LATEST.stale, opened.message
    assert opened.drawn_as("anchors") == DRAWN_AS_VERIFIED


def test_saving_new_features_keeps_the_colours_with_live_checking_off(opened):
    blocks = opened.layer("anchors")
    spare = QgsFeature(blocks.getFeature(2))
    moved = spare.geometry()
    moved.translate(5, 0)
    spare.setGeometry(moved)
    spare["fid"], spare["name"] = None, "Spare"
    edit(blocks, lambda: blocks.addFeature(spare))
    opened.press("verify")
    before = sorted(opened.drawn_as(blocks))

    assert blocks.commitChanges()
    settle(opened)

    assert sorted(opened.drawn_as(blocks)) == before
    assert_shows_a_full_run(opened)
    set_value(blocks, 1, "mass_t", 20.0)
    assert not opened.session.live.busy
    assert "out of date" in opened.message


def test_a_reopened_project_has_its_table_of_checks_again(opened, tmp_path):
    opened.press("verify")
    count = opened.project.mapLayersByName("Checks")[0].featureCount()
    opened.reopen(tmp_path)
    assert opened.project.mapLayersByName("Checks")[0].featureCount() == count > 0


def test_an_import_dialog_leaves_qgis_usable_and_goes_with_the_project(opened):
    opened.press("import_depths")
    dialog = opened.session.dialog
    assert dialog.isVisible()
    assert not dialog.isModal()
    opened.close_project()
    assert opened.session.dialog is None


def test_processing_warns_of_a_setting_that_changes_nothing(opened):
    outputs = opened.run("verify", SETTINGS="basis=ntc2018")
    assert "beat those of the basis ntc2018" in outputs["WARNINGS"]


def test_live_checking_starts_on_a_layer_that_is_being_edited_and_has_no_results(opened):
    set_value(opened.layer("anchors"), 1, "mass_t", 20.0)
    switch_on(opened)
    assert opened.drawn_as("anchors") == ["Pass"] * 4
