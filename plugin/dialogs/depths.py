"""Import depths: soundings go into the plan's GeoPackage, and a GIS file is used where it is."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import pandas as pd
from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit, QWidget
from shapely.geometry import Point

from ...engine.doors.basics import MoorCheckError, Note, tr, translatable
from ...engine.doors.plans import CHECKED_ROLES, Layer, Plan
from ..background import read_in_background
from ..reading.depth_files import fill_crs, is_sounding_table, read_soundings, survey_layers
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.projector import crs_text
from ..reading.snapshot import Snapshot
from ..reading.sources import is_empty_layer
from .base import FormDialog, text_label
from .destination import start_folder

_COLUMNS = {
    "x": translatable("East column"),
    "y": translatable("North column"),
    "depth_m": translatable("Depth column"),
}


class DepthsDialog(FormDialog):
    """Once accepted, it has either `soundings` or `layers`."""

    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        form = QFormLayout()
        super().__init__(tr("Import depths"), form, parent)
        self.soundings: Layer | None = None
        self.layers: dict[str, QgsMapLayer] = {}
        self.notes: tuple[Note, ...] = ()
        self._project = project
        self.file = QgsFileWidget()
        self.file.setDefaultRoot(start_folder(project))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setCrs(_crs_of(_drawing_of(project), project))
        self.columns = {name: QLineEdit() for name in _COLUMNS}
        form.addRow(
            text_label(tr("Soundings as CSV or XYZ, a raster, or a layer of points or contours."))
        )
        form.addRow(tr("File"), self.file)
        form.addRow(tr("CRS, if the file states none"), self.crs)
        for name, editor in self.columns.items():
            editor.setPlaceholderText(tr("Found in CSV or XYZ; or type its name or number"))
            form.addRow(tr(_COLUMNS[name]), editor)
        self.ok_button.setText(tr("Import"))
        self.setMinimumWidth(620)

    def apply(self) -> None:
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))
        if not self.crs.crs().isValid():
            raise MoorCheckError(tr("Choose a CRS."))
        path = Path(self.file.filePath())
        if is_sounding_table(path):
            self._read_table(path)
            return
        self.layers = survey_layers(path)
        for layer in self.layers.values():
            fill_crs(layer, self.crs.crs())

    def _read_table(self, path: Path) -> None:
        drawing = _drawing_of(self._project)  # it may have changed while the dialog was open
        is_drawn = not all(map(is_empty_layer, drawing.layers.values()))
        plan = Snapshot(drawing).drawing() if is_drawn else None
        columns = {name: text for name, box in self.columns.items() if (text := box.text().strip())}
        read = partial(_soundings, path, plan, columns, crs_text(self.crs.crs()))
        self.soundings, self.notes = read_in_background(read, path.name, self)


def _soundings(
    path: Path, plan: Plan | None, columns: dict[str, str], crs: str
) -> tuple[Layer, tuple[Note, ...]]:
    readings = read_soundings(path, plan, columns, crs)
    table = pd.DataFrame({"depth_m": readings.points[:, 2]})
    points = [Point(x, y) for x, y in readings.points[:, :2].tolist()]
    return Layer("soundings", "soundings", table, points, readings.crs), readings.notes


def _drawing_of(project: QgsProject) -> PlanLayers:
    drawing = project_layers(project)
    drawing.layers = {role: x for role, x in drawing.layers.items() if role in CHECKED_ROLES}
    return drawing


def _crs_of(drawing: PlanLayers, project: QgsProject) -> QgsCoordinateReferenceSystem:
    return next((layer.crs() for layer in drawing.layers.values()), project.crs())
