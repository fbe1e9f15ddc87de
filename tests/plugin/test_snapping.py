"""Snapping must not be told of each of many changes: see plugin/snapping.py."""

import pytest
from qgis.PyQt.QtCore import QCoreApplication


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
    assert locator.nearestVertex(block.geometry().asPoint(), 1).featureId() == block.id()


def test_edits_by_hand_keep_the_index(opened, anchors):
    locator = indexed(opened, anchors)
    for mass in range(1, 10):
        anchors.changeAttributeValue(1, anchors.fields().lookupField("mass_t"), mass)
        QCoreApplication.processEvents()
    assert locator.hasIndex()
