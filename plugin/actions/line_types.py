"""Line types."""

from __future__ import annotations

from functools import partial

import pandas as pd

from ...engine.doors.basics import tr
from ...engine.doors.plans import Layer, Row, read_catalog, type_rows
from ..dialogs.destination import plan_geopackage
from ..dialogs.line_type import LineTypeDialog
from ..latest import LATEST
from ..reading.features import FeatureReader
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.snapshot import Snapshot
from ..session import Session
from ..writing import edits
from ..writing.plan_store import store_table
from ..writing.tables import new_field, swap_rows

_ROLE = "line_types"


def run(session: Session) -> None:
    source = project_layers(session.project)
    snapshot = Snapshot(source)
    catalog = read_catalog(snapshot.drawing())
    types = type_rows(_own_table(source))
    LineTypeDialog(
        types, catalog, snapshot.settings(), partial(_store, session), session.window
    ).exec()


def _own_table(source: PlanLayers) -> Layer | None:
    if _ROLE not in source.layers:
        return None
    return FeatureReader(_ROLE, source.layers[_ROLE], source.field_map(_ROLE)).read().layer()


def _store(session: Session, name: str, rows: list[Row]) -> None:
    """In place of the rows of that name. The table's other rows and columns stay as they are."""
    source, parts = project_layers(session.project), Layer(_ROLE, _ROLE, pd.DataFrame(rows))
    own = _own_table(source)
    if own is None:
        path = plan_geopackage(session.project, _ROLE, session.window)
        if path is None:
            return
        store_table(session.project, parts, path)
    else:
        layer, fields = source.layers[_ROLE], own.schema.fields
        gone = [
            i
            for i, old in zip(own.attributes.index, own.names)
            if old.casefold() == name.casefold()
        ]
        renamed = parts.attributes.rename(
            columns={f.name: own.column_name(f.name) or f.name for f in fields}
        )
        with edits.one_step(layer, "MoorCheck"):
            edits.add_fields(
                layer, [new_field(f.name, f.kind) for f in fields if not own.column_name(f.name)]
            )
            swap_rows(layer, gone, Layer(_ROLE, _ROLE, renamed), list(range(len(rows))))
        LATEST.mark_stale()
    session.messages.inform(
        tr("Line type {name} is in the plan. Choose it in a chain's form.", name=name)
    )
