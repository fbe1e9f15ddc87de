"""Asks what to hand over, where, in which CRS and in which language."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel, QMessageBox, QWidget

from ...engine.doors.basics import (
    LANGUAGES,
    MoorCheckError,
    current_language,
    tr,
    translatable,
    translations,
)
from ..reading.plan_layers import project_layers
from .base import FormDialog
from .destination import start_folder, with_suffix


class _Output(NamedTuple):
    label: str  # translatable
    ending: str  # of the name that is offered; with no suffix, it is a folder's

    @property
    def suffix(self) -> str:
        return Path(self.ending).suffix


_REPORT = "report."  # starts the keys that are not formats of moorcheck:export
_OUTPUTS = {
    "all": _Output(translatable("Everything: construction set and report (folder)"), "-set"),
    "report.pdf": _Output(translatable("Calculation report (PDF)"), "-report.pdf"),
    "report.odt": _Output(translatable("Calculation report, to edit (ODT)"), "-report.odt"),
    "report.html": _Output(translatable("Calculation report (HTML)"), "-report.html"),
    "pdf": _Output(translatable("Printed anchoring plan (PDF)"), "-plan.pdf"),
    "dxf": _Output(translatable("CAD drawing (DXF)"), "-plan.dxf"),
    "csv": _Output(
        translatable("Setting out, cutting list and quantities (CSV folder)"), "-tables"
    ),
    "gpkg": _Output(translatable("Plan with its results (GeoPackage)"), "-export.gpkg"),
    "shp": _Output(translatable("Plan with its results (shapefile folder)"), "-shapefiles"),
    "moordyn": _Output(translatable("Moorings for MoorDyn and MoorPy (folder)"), "-moordyn"),
}


class ExportDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        form = QFormLayout()
        super().__init__(tr("Export"), form, parent)
        self._folder = Path(start_folder(project))
        plan = project_layers(project).geopackage
        self.format = _combo({key: tr(output.label) for key, output in _OUTPUTS.items()})
        self._named_for = self._output
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setConfirmOverwrite(False)
        name = (plan.stem if plan else "plan") + self._output.ending
        self.file.setFilePath(str(self._folder / name))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("As drawn"))
        self.language = _combo({code: translations(code).name for code in LANGUAGES})
        self.language.setCurrentIndex(self.language.findData(current_language()))
        form.addRow(QLabel(tr("The plan is verified again, so the results are always current.")))
        form.addRow(tr("Write"), self.format)
        form.addRow(tr("Save as"), self.file)
        form.addRow(tr("CRS"), self.crs)
        form.addRow(tr("Language"), self.language)
        self.format.currentIndexChanged.connect(self._fit_name)
        self.ok_button.setText(tr("Export"))
        self.setMinimumWidth(620)

    @property
    def path(self) -> Path:
        return self._folder / with_suffix(self.file.filePath(), self._output.suffix)

    @property
    def algorithm(self) -> str:
        return "report" if self.format.currentData().startswith(_REPORT) else "export"

    def parameters(self) -> dict[str, Any]:
        crs = self.crs.crs() if self.crs.crs().isValid() else None
        chosen = {"OUTPUT": str(self.path), "CRS": crs, "LANGUAGE": self.language.currentData()}
        if self.algorithm == "export":
            chosen["FORMAT"] = self.format.currentData()
        return chosen

    def apply(self) -> None:
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))

    def accept(self) -> None:
        if self.file.filePath() and self.path.exists():
            question = tr("{file} exists already. Replace it?", file=self.path.name)
            if QMessageBox.question(self, "MoorCheck", question) != QMessageBox.StandardButton.Yes:
                return
        super().accept()

    @property
    def _output(self) -> _Output:
        return _OUTPUTS[self.format.currentData()]

    def _fit_name(self) -> None:
        """A name that was offered changes its ending; a typed one, only its suffix."""
        name, before, self._named_for = self.file.filePath(), self._named_for, self._output
        if name.endswith(before.ending):
            self.file.setFilePath(name.removesuffix(before.ending) + self._output.ending)
        elif name:
            self.file.setFilePath(name.removesuffix(before.suffix) + self._output.suffix)


def _combo(labels: dict[str, str]) -> QComboBox:
    combo = QComboBox()
    for key, label in labels.items():
        combo.addItem(label, key)
    return combo
