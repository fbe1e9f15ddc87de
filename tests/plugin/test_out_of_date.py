"""What makes the results on the map out of date."""

import pytest
from qgis.core import (
    QgsFeature,
    QgsVectorLayer,
)

from moorcheck.plugin.writing.tables import new_field
from moorcheck.tests.plugin.editing import (
    DRAWN_AS_VERIFIED,
    ROLES,
    edit,
    set_value,
    settle,
    switch_on,
)


def test_without_it_an_edit_takes_every_colour_off_until_verify(opened):
    opened.press("verify")
    blocks = opened.layer("anchors")
    set_value(blocks, 2, "mass_t", 0.2)
    assert {label for role in ROLES for label in opened.drawn_as(opened.layer(role))} == {
        "Not verified"
    }
    assert "out of date" in opened.message
    opened.click_in_message("Verify")
    opened.wait()
    assert opened.drawn_as(blocks) == ["Fail", "Fail", "Pass", "Pass"]
    blocks.undoStack().undo()  # which brings back the pass that the light block once had
    assert set(opened.drawn_as(blocks)) == {"Not verified"}


def test_results_that_came_with_the_file_go_stale_too(opened, plan_file):
    opened.press("verify")
    opened.close_project()
    layers = opened.open(plan_file)
    opened.project.addMapLayer(sketch := QgsVectorLayer("Point?field=a:int", "sketch", "memory"))
    edit(sketch, lambda: sketch.addFeature(QgsFeature(sketch.fields())))
    opened.wait_for_stored_check()
    assert opened.drawn_as(layers["anchors"]) == DRAWN_AS_VERIFIED
    set_value(layers["berths"], 1, "height", 9.0)
    assert set(opened.drawn_as(layers["anchors"])) == {"Not verified"}
    assert "out of date" in opened.message
    switch_on(opened)
    assert "Not verified" not in {label for role in ROLES for label in opened.drawn_as(role)}


@pytest.mark.parametrize("is_live", [False, True])
def test_a_renamed_field_is_an_edit(opened, is_live):
    switch_on(opened) if is_live else opened.press("verify")
    blocks = opened.layer("anchors")
    edit(blocks, lambda: blocks.renameAttribute(blocks.fields().lookupField("mass_t"), "old"))
    settle(opened)
    assert opened.drawn_as(blocks) == ["Unchecked" if is_live else "Not verified"] * 4


def test_a_virtual_field_from_the_field_calculator_is_an_edit(opened):
    blocks = opened.layer("anchors")
    blocks.dataProvider().deleteAttributes([blocks.fields().lookupField("friction")])
    blocks.updateFields()
    opened.press("verify")
    blocks.addExpressionField("0.05", new_field("friction", float))
    assert opened.drawn_as(blocks) == ["Not verified"] * 4
    opened.press("verify")
    assert opened.drawn_as(blocks) == ["Fail"] * 4


def test_a_layer_that_takes_a_role_outdates_the_results_and_no_other_does(opened):
    opened.press("verify")
    for name, expected in (("sketch", DRAWN_AS_VERIFIED), ("buoys", ["Not verified"] * 4)):
        opened.project.addMapLayer(QgsVectorLayer("Point?crs=EPSG:32633", name, "memory"))
        opened.wait_for_stored_check()
        assert opened.drawn_as("anchors") == expected
