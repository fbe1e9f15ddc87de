"""Apply, beside what would make a feature pass."""

from __future__ import annotations

from ...engine.doors.basics import tr
from ...engine.doors.design import Edits, heavier_block
from ...engine.doors.results import feature_name
from ..latest import LATEST
from ..session import Session
from ..tools.outcome import make


def run(session: Session, role: str, feature_id: int) -> None:
    """A block takes the mass that it needs. For anything else, Size searches."""
    results = LATEST.results
    if results is None or LATEST.stale:
        return
    row = results.plan.layer(role).attributes.index.get_loc(feature_id)
    cells = heavier_block(results, row) if role == "anchors" else None
    if cells is None:
        session.trigger("size", [f"{role}:#{feature_id}"])
        return
    edits, ids = Edits(), session.bench.read().plan.layer(role).attributes.index
    edits.change(role, ids.get_loc(feature_id), **cells)
    name = feature_name(results, role, row)
    done = tr("{feature} now has {mass:g} t.", feature=name, mass=cells["mass_t"])
    make(session, edits, tr("Mend"), done)
