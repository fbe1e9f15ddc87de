"""What Lay out and Size share: run, and show the edits with a way to undo them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...engine.doors.basics import tr
from ...engine.doors.design import Proposal, changes, quantity_table
from ...engine.doors.results import verdict
from ..dialogs.design_options import ToolSettingsDialog
from ..last_design import LAST_PROPOSAL
from ..panel.outcome_page import Listed, Outcome
from ..session import Session


def propose(session: Session, algorithm: str, title: str, about: str, keys: Sequence[str]) -> None:
    if session.ask(ToolSettingsDialog(title, about, keys, session.project, session.window)):
        start(session, algorithm, title, {})


def start(session: Session, algorithm: str, title: str, parameters: dict[str, Any]) -> None:
    session.runner.run(algorithm, parameters, partial(_show, session, title))


def _show(session: Session, title: str, outputs: dict[str, Any]) -> None:
    proposal, step = LAST_PROPOSAL.take()
    outcome = verdict(proposal.results) if proposal.results else ""
    unsaved = tr("The edits are not saved yet.") if step.positions else ""
    paragraphs = [proposal.summary, outcome, unsaved]
    undo = partial(session.trigger, "undo", step) if step.positions else None
    session.show_panel().show_outcome(
        Outcome(
            title,
            paragraphs,
            {tr("Quantities"): quantity_table(proposal)},
            [*step.notes, *proposal.notes],
            {tr("Changes"): _listed(proposal)},
            undo,
        )
    )
    show = session.messages.succeed if outputs["ALL_PASS"] else session.messages.warn
    show(" ".join(filter(None, paragraphs)), {tr("Undo"): undo} if undo else {})


def _listed(proposal: Proposal) -> list[Listed]:
    layers = proposal.before.plan.layers if proposal.before else {}
    return [
        Listed(role, int(layers[role].attributes.index[row]), feature, text)
        for role, row, feature, text in changes(proposal)
    ]
