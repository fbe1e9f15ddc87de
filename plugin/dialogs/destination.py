"""Where imported data is kept."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...engine.language import tr
from ...engine.plan.schema import ROLES
from ..reading.plan_layers import project_layers
from ..reading.sources import geopackage_of, tables_in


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
