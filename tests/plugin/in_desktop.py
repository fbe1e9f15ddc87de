"""Run by `qgis --code`: a user's first minute, with what was seen written to a JSON file."""

import json
import os
import sys
import time
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsFeature, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction

FOLDER = os.environ["PLUGIN_FOLDER"]


def press(name):
    qgis.utils.iface.mainWindow().findChild(QAction, f"moorcheck_{name}").trigger()


def take_few_cases():
    (table,) = QgsProject.instance().mapLayersByName("Settings")
    for key, value in (("scenarios", "drawn"), ("wind.step", "45")):
        row = QgsFeature(table.fields())
        row["key"], row["value"] = key, value
        table.dataProvider().addFeature(row)


def first_minute(seen):
    before = set(sys.modules)
    seen["started"] = qgis.utils.loadPlugin(FOLDER) and qgis.utils.startPlugin(FOLDER)
    seen["imported"] = sorted(set(sys.modules) - before)
    press("open_sample")
    take_few_cases()
    press("verify")
    while qgis.utils.plugins[FOLDER].toolbar.session.runner.busy:
        QgsApplication.processEvents()
        time.sleep(0.01)
    messages = qgis.utils.iface.messageBar().items()
    (seen["message"],) = (item.text() for item in messages if item.title() == "MoorCheck")
    (anchors,) = QgsProject.instance().mapLayersByName("Anchor blocks")
    seen["statuses"] = sorted(anchors.uniqueValues(anchors.fields().lookupField("r_status")))
    seen["dialogs"] = open_toolbox_dialogs()
    seen["unloaded"] = qgis.utils.unloadPlugin(FOLDER)
    seen["left"] = [name for name in sys.modules if name.split(".")[0] == FOLDER]


def open_toolbox_dialogs():
    """Each algorithm's dialog, and its dialog in the model designer."""
    import processing
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    names = []
    for algorithm in QgsApplication.processingRegistry().providerById("moorcheck").algorithms():
        processing.createAlgorithmDialog(algorithm.id()).close()
        model = qgis.core.QgsProcessingModelAlgorithm()
        ModelerParametersDialog(algorithm.create(), model).close()
        names.append(algorithm.name())
    return names


def main():
    seen = {}
    try:
        first_minute(seen)
    except Exception as error:
        seen["error"] = repr(error)
    Path(os.environ["SEEN_FILE"]).write_text(json.dumps(seen))
    os._exit(0)  # QGIS would ask whether to save the project


QTimer.singleShot(0, main)
