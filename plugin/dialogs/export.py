"""Asks for an export's format, place and CRS."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QMessageBox, QWidget

from ...commands.export import FORMATS
from ...engine.errors import MoorCheckError
from ...engine.language import tr
from ..reading.plan_layers import project_layers
from .base import FormDialog, plain_label
from .destination import start_folder, with_suffix

_FOLDER_FORMATS = ("shp",)  # any other is one file, whose suffix is the format's name


class ExportDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        form = QFormLayout()
        super().__init__(tr("Export"), form, parent)
        self._folder = Path(start_folder(project))
        plan = project_layers(project).geopackage
        self.format = QComboBox()
        for name, entry in FORMATS.items():
            self.format.addItem(f"{name}: {tr(entry.description)}", name)
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setConfirmOverwrite(False)
        self.file.setFilePath(str(self._folder / f"{plan.stem if plan else 'plan'}-export"))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("As drawn"))
        form.addRow(
            plain_label(tr("The plan is verified again, so the results are always current."))
        )
        form.addRow(tr("Format"), self.format)
        form.addRow(tr("Save as"), self.file)
        form.addRow(tr("CRS"), self.crs)
        self.format.currentIndexChanged.connect(self._fit_suffix)
        self._fit_suffix()
        self.ok_button.setText(tr("Export"))
        self.setMinimumWidth(620)

    @property
    def path(self) -> Path:
        name = self.format.currentData()
        suffix = "" if name in _FOLDER_FORMATS else f".{name}"
        return self._folder / with_suffix(self.file.filePath(), suffix)

    def parameters(self) -> dict[str, Any]:
        crs = self.crs.crs() if self.crs.crs().isValid() else None
        return {"FORMAT": self.format.currentData(), "OUTPUT": str(self.path), "CRS": crs}

    def apply(self) -> None:
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))

    def accept(self) -> None:
        if self.file.filePath() and self.path.exists():
            question = tr("{file} exists already. Replace it?", file=self.path.name)
            if QMessageBox.question(self, "MoorCheck", question) != QMessageBox.StandardButton.Yes:
                return
        super().accept()

    def _fit_suffix(self) -> None:
        typed = Path(self.file.filePath())
        if typed.suffix[1:].lower() in FORMATS:
            self.file.setFilePath(str(typed.with_suffix("")))
        if self.file.filePath():
            self.file.setFilePath(str(self.path))
