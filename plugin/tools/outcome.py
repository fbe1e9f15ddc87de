"""Makes a tool's edits, and says what was done."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...engine.doors.basics import Note, tr
from ...engine.doors.design import Edits
from ..latest import LATEST
from ..messages import Buttons
from ..session import Session


def make(
    session: Session,
    edits: Edits,
    title: str,
    done: str,
    buttons: Buttons | None = None,
    notes: Sequence[Note] = (),
) -> None:
    """A plan that has been verified is checked live from then on, so that the effect is seen."""
    step = session.bench.apply(edits, title)
    if LATEST.results is not None and not session.live.is_on:
        session.switch_live(True)
    active = session.iface.activeLayer()
    if step.positions and (active is None or active.id() not in step.positions):
        # QGIS's Undo acts on the active layer.
        session.iface.setActiveLayer(session.project.mapLayer(next(iter(step.positions))))
    undo = {tr("Undo"): partial(session.trigger, "undo", step)}
    session.messages.tell(done, [*step.notes, *notes], {**(buttons or {}), **undo})
