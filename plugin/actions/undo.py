"""Undo the last edit of a MoorCheck tool, in every layer."""

from __future__ import annotations

from ...engine.doors.basics import tr
from ..session import Session
from ..writing.publish import withdraw
from ..writing.steps import HISTORY, Step


def run(session: Session, step: Step | None = None) -> None:
    step = step or HISTORY.last()
    if step is None:
        session.messages.inform(tr("No unsaved edit by a MoorCheck tool is left to undo."))
        return
    step.undo()
    if session.panel is not None:
        session.panel.drop_outcome()
    if step.has_results:
        withdraw(session.project, None)  # the layers that it did not edit hold its results too
    if step.has_results and not session.live.is_on:
        session.offer_verify()
    else:
        session.messages.inform(tr("Undone: {step}.", step=step.title))
