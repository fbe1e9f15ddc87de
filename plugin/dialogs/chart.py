"""Import chart: one marina of a chart or a map becomes a plan GeoPackage."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgisInterface, QgsFileWidget
from qgis.PyQt.QtWidgets import QFormLayout, QPushButton, QRadioButton
from shapely.geometry.base import BaseGeometry

from ...engine.doors.basics import MoorCheckError, Note, tr
from ...engine.doors.exports import write_geopackage
from ...engine.doors.importing import read_plan
from ...engine.doors.plans import WGS84, Settings, to_geometry
from ..background import read_in_background
from ..writing.plan_store import refuse_existing
from .base import FormDialog, text_label
from .destination import with_suffix
from .drawing import with_every_field

_POINTS_PER_SIDE = 8  # of the extent, which bends on its way into degrees


class ChartDialog(FormDialog):
    """Once accepted, the plan is at `path`, unless the user `wants_to_look` first."""

    def __init__(self, chart: Path, iface: QgisInterface) -> None:
        form = QFormLayout()
        super().__init__(tr("Import the chart {file}", file=chart.name), form, iface.mainWindow())
        self._chart, self._canvas, self._active = chart, iface.mapCanvas(), iface.activeLayer()
        self.notes: tuple[Note, ...] = ()
        self.wants_to_look = False
        self.in_view = QRadioButton(tr("The marina that the map shows now"))
        self.selected = QRadioButton(tr("The marina within the selected polygons"))
        self.whole = QRadioButton(tr("All that the file has"))
        self.in_view.setEnabled(bool(self._canvas.layers()))
        self.selected.setEnabled(self._has_selected_polygons())
        next(b for b in (self.selected, self.in_view, self.whole) if b.isEnabled()).setChecked(True)
        self.look = QPushButton(tr("Show the chart on the map first"))
        self.look.setAutoDefault(False)
        self.look.clicked.connect(self._look_first)
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter("GeoPackage (*.gpkg)")
        self.file.setConfirmOverwrite(False)
        self.file.setFilePath(str(chart.with_suffix(".gpkg")))
        about = tr(
            "Reads the pontoons, piers, piles, land and depths of one marina. A dock that reaches "
            "into the extent is taken whole. The chart is not changed."
        )
        for row in (text_label(about), self.in_view, self.selected, self.whole, self.look):
            form.addRow(row)
        form.addRow(tr("New GeoPackage"), self.file)
        self.ok_button.setText(tr("Import"))
        self.setMinimumWidth(560)

    @property
    def path(self) -> Path:
        return (self._chart.parent / with_suffix(self.file.filePath(), ".gpkg")).resolve()

    def apply(self) -> None:
        if self.wants_to_look:
            return
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))
        refuse_existing(self.path)
        extent = None if self.whole.isChecked() else self._extent()
        read = partial(read_plan, self._chart, extent=extent)
        plan = read_in_background(read, self._chart.name, self)
        write_geopackage(self.path, with_every_field(plan), Settings(), inputs=[self._chart])
        self.notes = plan.notes

    def _look_first(self) -> None:
        self.wants_to_look = True
        self.accept()

    def _has_selected_polygons(self) -> bool:
        layer = self._active
        return (
            isinstance(layer, QgsVectorLayer)
            and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
            and layer.selectedFeatureCount() > 0
        )

    def _extent(self) -> BaseGeometry:
        if self.selected.isChecked():
            shapes = [feature.geometry() for feature in self._active.selectedFeatures()]
            area, crs = QgsGeometry.unaryUnion(shapes), self._active.crs()
        else:
            area = QgsGeometry.fromRect(self._canvas.extent())
            crs = self._canvas.mapSettings().destinationCrs()
        area = area.densifyByCount(_POINTS_PER_SIDE)
        degrees = QgsCoordinateReferenceSystem(WGS84)
        try:
            area.transform(QgsCoordinateTransform(crs, degrees, QgsProject.instance()))
            extent = to_geometry(bytes(area.asWkb()))
        except QgsCsException:
            extent = None
        if not extent or not crs.isValid():
            raise MoorCheckError(
                tr("That extent has no place on the Earth. Zoom in on the marina.")
            )
        return extent
