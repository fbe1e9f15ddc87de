"""Change boat."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtGui import QCursor

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.design import Edits, Product, boats
from ...engine.doors.plans import CHECKED_ROLES
from ..dialogs.product_menu import product_menu
from ..reading.plan_layers import project_layers
from ..session import Session
from ..tools.outcome import make


def run(session: Session) -> None:
    berths = project_layers(session.project).layers.get("berths")
    if berths is None or not berths.selectedFeatureCount():
        raise MoorCheckError(tr("Select some berths first: drag a box over them with Explain."))
    chosen = partial(_change, session, berths.selectedFeatureIds())
    product_menu(boats(), chosen, session.window).popup(QCursor.pos())


def _change(session: Session, feature_ids: list[int], boat: Product) -> None:
    with session.refusals_shown():
        edits, ids = Edits(), session.bench.read().plan.layer("berths").attributes.index
        for row in ids.get_indexer(ids.intersection(feature_ids)):
            edits.change("berths", row, **boat.cells)
        done = tr(
            "Berths changed: {count}. {kind}, {sizes}.",
            count=len(edits.changed["berths"]),
            kind=boat.group,
            sizes=boat.label,
        )
        make(session, edits, tr("Change boat"), done)
        for layer in map(session.bench.layer, CHECKED_ROLES):
            if layer is not None:
                layer.removeSelection()  # its colour would hide the new results
