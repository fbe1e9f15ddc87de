"""Where imported data is kept."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QFileDialog, QFormLayout, QMessageBox, QToolButton, QWidget

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.plans import ROLES
from ..reading.plan_layers import project_layers
from ..reading.projector import crs_text
from ..reading.sources import geopackage_of, tables_in


class PlanDestination:
    """The rows of a form that ask for a new plan's file and CRS."""

    def __init__(self, form: QFormLayout, project: QgsProject, suggested: Path) -> None:
        self._folder = suggested.parent
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter("GeoPackage (*.gpkg)")
        self.file.setConfirmOverwrite(False)
        self.file.setFilePath(str(suggested))
        self.crs = _crs_chooser(project)
        form.addRow(tr("New GeoPackage"), self.file)
        form.addRow(tr("CRS"), self.crs)

    @property
    def path(self) -> Path:
        return (self._folder / with_suffix(self.file.filePath(), ".gpkg")).resolve()

    def chosen(self) -> tuple[Path, str]:
        if not self.file.filePath():
            raise MoorCheckError(tr("Choose a file."))
        if not self.crs.crs().isValid():
            raise MoorCheckError(tr("Choose a CRS."))
        return self.path, crs_text(self.crs.crs())


def _crs_chooser(project: QgsProject) -> QgsProjectionSelectionWidget:
    chooser = QgsProjectionSelectionWidget()
    not_set = QgsProjectionSelectionWidget.CrsOption.CrsNotSet
    chooser.setOptionVisible(not_set, True)
    chooser.setNotSetText(tr("Choose one, such as the site's UTM zone"))
    if not project.crs().isGeographic():
        chooser.setCrs(project.crs())
    # While "not set" is on offer, QGIS opens its list of CRSs greyed out behind a tick box.
    chooser.findChild(QToolButton).pressed.connect(lambda: chooser.setOptionVisible(not_set, False))
    return chooser


def profile_folder() -> Path:
    """Ours in the user's QGIS profile. It need not exist yet."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "moorcheck"


def start_folder(project: QgsProject) -> str:
    plan = project_layers(project).geopackage
    return str(plan.parent) if plan else project.homePath() or str(Path.home())


def plan_geopackage(project: QgsProject, role: str, parent: QWidget) -> Path | None:
    """The file in which to put a table of that role, or None if the user thinks better of it."""
    source = project_layers(project)
    current = source.layers.get(role)
    path = source.geopackage or (None if current is None else geopackage_of(current))
    if path is None:
        name, _ = QFileDialog.getSaveFileName(
            parent,
            tr("GeoPackage to keep it in"),
            str(Path(start_folder(project)) / "site.gpkg"),
            "GeoPackage (*.gpkg)",
            options=QFileDialog.Option.DontConfirmOverwrite,  # a table is added to the file
        )
        if not name:
            return None
        path = with_suffix(name, ".gpkg").resolve()
    if path.exists() and role in tables_in(path):
        question = tr(
            '{file} has the table "{table}" already. Replace it?',
            file=path.name,
            table=tr(ROLES[role].alias),
        )
        if QMessageBox.question(parent, "MoorCheck", question) != QMessageBox.StandardButton.Yes:
            return None
    return path


def with_suffix(name: str, suffix: str) -> Path:
    """Not every file dialog adds the suffix, and a dot in a name need not start one."""
    return Path(name if name.lower().endswith(suffix) else name + suffix).expanduser()
