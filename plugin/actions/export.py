"""Export."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ...engine.doors.basics import tr
from ..dialogs.export import ExportDialog
from ..session import Session

_DOCUMENTS = (".html", ".odt", ".pdf")


def run(session: Session) -> None:
    dialog = ExportDialog(session.project, session.window)
    if session.ask(dialog):
        session.runner.run(dialog.algorithm, dialog.parameters(), partial(_tell, session))


def _tell(session: Session, outputs: dict[str, Any]) -> None:
    path = Path(outputs["OUTPUT"])
    folder = QUrl.fromLocalFile(str(path if path.is_dir() else path.parent))
    buttons = {tr("Open folder"): lambda: QDesktopServices.openUrl(folder)}
    if path.suffix.lower() in _DOCUMENTS:
        buttons[tr("Open")] = lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))
    show = session.messages.warn if outputs["WARNINGS"] else session.messages.succeed
    show(f"{outputs['WARNINGS']} {tr('Saved {file}', file=path.name)}".strip(), buttons)
