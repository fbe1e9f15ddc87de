"""What Lay out and Size share: ask, run, and show the edits with a way to undo them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...engine.design.texts import quantity_table
from ...engine.language import tr
from ...engine.results.summary import verdict
from ..dialogs.design_options import ToolSettingsDialog
from ..dialogs.design_outcome import OutcomeDialog
from ..last_design import LAST_PROPOSAL
from ..session import Session
from ..writing.proposed_edits import Step
from ..writing.publish import withdraw


def propose(session: Session, algorithm: str, title: str, about: str, keys: Sequence[str]) -> None:
    if session.ask(ToolSettingsDialog(title, about, keys, session.project, session.window)):
        session.runner.run(algorithm, {}, partial(_show, session, title))


def _show(session: Session, title: str, outputs: dict[str, Any]) -> None:
    proposal, step = LAST_PROPOSAL.take()
    outcome = verdict(proposal.results) if proposal.results else ""
    unsaved = tr("The edits are not saved yet.") if step.positions else ""
    tables = {tr("Quantities"): quantity_table(proposal)}
    paragraphs = [proposal.summary, outcome, unsaved]
    dialog = OutcomeDialog(
        title, paragraphs, tables, [*step.notes, *proposal.notes], session.window
    )
    if step.positions:
        dialog.offer_undo()
    session.ask(dialog)
    if dialog.wants_undo:
        _undo(session, step)
        return
    show = session.messages.succeed if outputs["ALL_PASS"] else session.messages.warn
    buttons = {tr("Undo"): partial(_undo, session, step)} if step.positions else {}
    show(" ".join(filter(None, paragraphs)), buttons)


def _undo(session: Session, step: Step) -> None:
    from . import verify

    with session.refusals_shown():
        step.undo()
        withdraw(session.project, None)  # the layers that it did not edit hold its results too
        verify.offer_again(session)
