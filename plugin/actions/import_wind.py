"""Import wind."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.language import tr
from ..dialogs.destination import plan_geopackage, start_folder
from ..dialogs.wind import WindDialog
from ..session import Session
from ..writing.plan_store import store_table
from . import verify


def run(session: Session) -> None:
    project = session.project
    names, _ = QFileDialog.getOpenFileNames(
        session.window, tr("Wind files of one station"), start_folder(project)
    )
    if not names:
        return
    dialog = WindDialog([Path(name) for name in names], session.window)
    if not session.ask(dialog) or dialog.wind is None:
        return
    tables = dialog.wind.layers
    path = plan_geopackage(project, "wind_rose", session.window)
    if path is not None:
        for table in tables:
            store_table(project, table, path)
        session.messages.succeed(
            tr("The wind is now in {file}.", file=path.name),
            {tr("Verify"): lambda: verify.run(session)},
        )
