"""Size."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.doors.basics import tr
from ...engine.doors.design import FAILING
from ...engine.doors.plans import CHECKED_ROLES, FAIL, OTHER_PRICES, PRICES
from ...engine.doors.results import totals
from ..dialogs.design_options import ToolSettingsDialog
from ..dialogs.destination import start_folder
from ..latest import LATEST
from ..reading.plan_layers import project_layers
from ..session import Session
from .proposals import start


def run(session: Session, only: Sequence[str] = ()) -> None:
    """Given the names of some features, it asks nothing."""
    parameters = {"ONLY": "\n".join(only)} if only else _ask(session)
    if parameters is not None:
        start(session, "size", tr("Size"), parameters)


def _ask(session: Session) -> dict[str, str] | None:
    about = tr(
        "Chooses the blocks, chains and ropes that pass at least cost. Locked features stay as "
        "they are. The preset prices are rough estimates."
    )
    keys = ["size.block_types", "size.crane", "size.max_move"]
    keys += [price.name for price in (*PRICES, *OTHER_PRICES)]
    dialog = ToolSettingsDialog(tr("Size"), about, keys, session.project, session.window)
    selected = _selected(session.project)
    scopes = {
        tr("The whole plan"): [],
        tr("Only what fails"): [FAILING],
        tr("Only the selected features ({count})", count=len(selected)): selected,
    }
    as_laid = tr("The chains, for a table of the anchors' surveyed positions")
    whole, failing, selection, surveyed = buttons = dialog.add_choice([*scopes, as_laid])
    selection.setEnabled(bool(selected))
    has_failures = LATEST.results is not None and totals(LATEST.results)[FAIL] > 0
    # One feature is often selected merely because it was looked at.
    (selection if len(selected) > 1 else failing if has_failures else whole).setChecked(True)
    if not session.ask(dialog):
        return None
    if surveyed.isChecked():
        name, _ = QFileDialog.getOpenFileName(
            session.window, as_laid, start_folder(session.project)
        )
        return {"SURVEYED": name} if name else None
    names = next(names for button, names in zip(buttons, scopes.values()) if button.isChecked())
    return {"ONLY": "\n".join(names)}


def _selected(project: QgsProject) -> list[str]:
    layers = project_layers(project).layers
    return [
        f"{role}:#{feature_id}"
        for role in CHECKED_ROLES
        if role in layers
        for feature_id in layers[role].selectedFeatureIds()
    ]
