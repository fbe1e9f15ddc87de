"""Import drawing."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.language import tr
from ..dialogs.base import wait_cursor
from ..dialogs.destination import start_folder
from ..dialogs.drawing import DrawingDialog
from ..session import Session


def run(session: Session) -> None:
    name, _ = QFileDialog.getOpenFileName(
        session.window, tr("CAD drawing"), start_folder(session.project), "DXF (*.dxf *.DXF)"
    )
    if not name:
        return
    with wait_cursor():
        dialog = DrawingDialog(Path(name), session.project, session.window)
    session.ask_beside(dialog, lambda: _open(session, dialog))


def _open(session: Session, dialog: DrawingDialog) -> None:
    path = dialog.destination.path
    session.show_plan(path, path.stem)
    session.messages.tell(tr("The plan is now in {file}.", file=path.name), dialog.notes)
