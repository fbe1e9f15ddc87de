"""Import drawing."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.doors.basics import tr
from ...engine.doors.importing import chart_file
from ..dialogs.base import wait_cursor
from ..dialogs.destination import start_folder
from ..dialogs.drawing import DrawingDialog
from ..session import Session
from . import import_chart


def run(session: Session) -> None:
    kinds = f"{tr('DXF, S-57 or OpenStreetMap')} (*.dxf *.DXF *.000 *.osm *.pbf)"
    folder = start_folder(session.project)
    name, _ = QFileDialog.getOpenFileName(session.window, tr("CAD drawing"), folder, kinds)
    if not name:
        return
    if chart := chart_file(Path(name)):
        import_chart.run(session, chart)
        return
    with wait_cursor():
        dialog = DrawingDialog(Path(name), session.project, session.window)
    session.ask_beside(dialog, lambda: _open(session, dialog))


def _open(session: Session, dialog: DrawingDialog) -> None:
    path = dialog.destination.path
    session.show_plan(path, path.stem)
    session.messages.tell(tr("The plan is now in {file}.", file=path.name), dialog.notes)
