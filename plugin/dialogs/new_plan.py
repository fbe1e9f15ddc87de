"""Asks for a new plan's file and CRS, and makes it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from ...engine.errors import MoorCheckError
from ...engine.language import tr
from ..reading.projector import crs_text
from ..writing.plan_store import create_plan
from .base import FormDialog
from .destination import start_folder, with_suffix


class NewPlanDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        form = QFormLayout()
        super().__init__(tr("New plan"), form, parent)
        self._folder = Path(start_folder(project))
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter("GeoPackage (*.gpkg)")
        self.file.setConfirmOverwrite(False)
        self.file.setFilePath(str(self._folder / "marina.gpkg"))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("Choose one, such as the site's UTM zone"))
        if not project.crs().isGeographic():
            self.crs.setCrs(project.crs())
        self.pontoons = QComboBox()
        self.pontoons.addItem(tr("Outlines"), False)
        self.pontoons.addItem(tr("Centre lines with a width"), True)
        form.addRow(tr("File"), self.file)
        form.addRow(tr("CRS"), self.crs)
        form.addRow(tr("Draw pontoons as"), self.pontoons)
        self.setMinimumWidth(560)

    @property
    def path(self) -> Path:
        return (self._folder / with_suffix(self.file.filePath(), ".gpkg")).resolve()

    def apply(self) -> None:
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))
        if not self.crs.crs().isValid():
            raise MoorCheckError(tr("Choose a CRS."))
        create_plan(self.path, crs_text(self.crs.crs()), self.pontoons.currentData())
