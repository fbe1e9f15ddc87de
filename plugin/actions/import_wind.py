"""Import wind."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.doors.basics import WARNING, Note, tr
from ...engine.doors.plans import STATION_SOURCES, Settings
from ..dialogs.base import wait_cursor
from ..dialogs.destination import plan_geopackage, start_folder
from ..dialogs.wind import WindDialog
from ..reading.plan_layers import project_layers
from ..session import Session
from ..writing.plan_store import read_settings, store_table
from . import verify


def run(session: Session) -> None:
    names, _ = QFileDialog.getOpenFileNames(
        session.window, tr("Wind files of one station"), start_folder(session.project)
    )
    if not names:
        return
    with wait_cursor():
        dialog = WindDialog([Path(name) for name in names], session.window)
    session.ask_beside(dialog, lambda: _store(session, dialog))


def _store(session: Session, dialog: WindDialog) -> None:
    if dialog.wind is None:
        return
    project, tables = session.project, dialog.wind.layers
    path = plan_geopackage(project, "wind_rose", session.window)
    if path is not None:
        with wait_cursor():
            for table in tables:
                store_table(project, table, path)
        session.messages.tell(
            tr("The wind is now in {file}.", file=path.name),
            _unused_notes(project),
            {tr("Verify"): lambda: verify.run(session)},
        )


def _unused_notes(project: QgsProject) -> list[Note]:
    source = Settings(read_settings(project_layers(project)))["wind.source"]
    text = tr(
        "It is not used while wind.source is {source}. Change that in Settings.", source=source
    )
    return [] if source in STATION_SOURCES else [Note(WARNING, text)]
