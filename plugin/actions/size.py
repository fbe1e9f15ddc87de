"""Size."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProject

from ...engine.design.size_only import FAILING
from ...engine.language import tr
from ...engine.plan.schema import CHECKED_ROLES
from ...engine.plan.schema.results import FAIL
from ...engine.plan.settings.design import PRICES
from ...engine.results.summary import totals
from ..dialogs.design_options import ToolSettingsDialog
from ..latest import LATEST
from ..reading.plan_layers import project_layers
from ..session import Session
from .proposals import start


def run(session: Session, only: Sequence[str] = ()) -> None:
    """Given the names of some features, it asks nothing."""
    chosen = only or _ask(session)
    if chosen is not None:
        start(session, "size", tr("Size"), {"ONLY": "\n".join(chosen)})


def _ask(session: Session) -> Sequence[str] | None:
    about = tr(
        "Chooses the blocks, chains and ropes that pass at least cost. Locked features stay as "
        "they are. The preset prices are rough estimates."
    )
    keys = ["size.block_types", *(price.name for price in PRICES)]
    dialog = ToolSettingsDialog(tr("Size"), about, keys, session.project, session.window)
    selected = _selected(session.project)
    scopes = {
        tr("The whole plan"): [],
        tr("Only what fails"): [FAILING],
        tr("Only the selected features ({count})", count=len(selected)): selected,
    }
    whole, failing, selection = buttons = dialog.add_choice(list(scopes))
    selection.setEnabled(bool(selected))
    has_failures = LATEST.results is not None and totals(LATEST.results)[FAIL] > 0
    # One feature is often selected merely because it was looked at.
    (selection if len(selected) > 1 else failing if has_failures else whole).setChecked(True)
    if not session.ask(dialog):
        return None
    return next(names for button, names in zip(buttons, scopes.values()) if button.isChecked())


def _selected(project: QgsProject) -> list[str]:
    layers = project_layers(project).layers
    return [
        f"{role}:#{feature_id}"
        for role in CHECKED_ROLES
        if role in layers
        for feature_id in layers[role].selectedFeatureIds()
    ]
