import pytest
from qgis.core import QgsExpressionContextUtils, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication

from moorcheck.plugin.writing.styling import is_outdated, set_outdated


def indexed(desk, layer):
    QCoreApplication.processEvents()
    locator = desk.iface.mapCanvas().snappingUtils().locatorForLayer(layer)
    assert locator.init()
    assert locator.hasIndex()
    return locator


@pytest.fixture
def anchors(opened):
    layer = opened.layer("anchors")
    layer.startEditing()
    return layer


def test_results_and_their_undoing_pass_the_snapping_index_by(opened, anchors):
    locator = indexed(opened, anchors)
    opened.press("verify")
    assert not locator.hasIndex()
    indexed(opened, anchors)
    anchors.undoStack().undo()
    assert not locator.hasIndex()


def test_blocks_still_snap_afterwards(opened, anchors):
    locator = indexed(opened, anchors)
    opened.press("verify")
    block = next(anchors.getFeatures())
    on_map = opened.iface.mapCanvas().mapSettings().layerToMapCoordinates
    match = locator.nearestVertex(on_map(anchors, block.geometry().asPoint()), 1)
    assert match.featureId() == block.id()


def test_edits_by_hand_keep_the_index(opened, anchors):
    locator = indexed(opened, anchors)
    for mass in range(1, 10):
        anchors.changeAttributeValue(1, anchors.fields().lookupField("mass_t"), mass)
        QCoreApplication.processEvents()
    assert locator.hasIndex()


def test_blocks_drawn_before_the_first_verify_are_saved_with_their_results(opened, anchors):
    first = next(anchors.getFeatures()).geometry().asPoint()
    for number in (1, 2):
        block = QgsFeature(anchors.fields())
        block["name"], block["mass_t"] = f"New {number}", number
        block.setGeometry(QgsGeometry.fromPointXY(first.project(40 * number, 180)))
        assert anchors.addFeature(block)
    opened.press("verify")
    assert anchors.commitChanges()

    saved = list(QgsVectorLayer(anchors.source()).getFeatures())[4:]
    assert [(f["name"], f["mass_t"], f["r_status"]) for f in saved] == [
        ("New 1", 1, "unchecked"),
        ("New 2", 2, "unchecked"),
    ]
    assert saved[1].geometry().asPoint().distance(first) == pytest.approx(80)


def test_marking_results_outdated_keeps_the_users_variables_and_adds_only_one(anchors):
    QgsExpressionContextUtils.setLayerVariable(anchors, "theirs", "kept")
    for outdated in (True, False, True):
        set_outdated(anchors, outdated)
    assert is_outdated(anchors)
    assert sorted(anchors.customProperty("variableNames")) == ["moorcheck_outdated", "theirs"]
    assert QgsExpressionContextUtils.layerScope(anchors).variable("theirs") == "kept"
