"""Reserve."""

from __future__ import annotations

from typing import Any

from ...engine.doors.basics import tr
from ...engine.doors.design import design_verdict, reserve_headline, reserve_tables
from ..dialogs.design_options import ReserveDialog
from ..last_design import LAST_RESERVE
from ..panel.outcome_page import Outcome
from ..session import Session


def run(session: Session) -> None:
    dialog = ReserveDialog(session.window)
    if session.ask(dialog):
        session.runner.run("reserve", dialog.parameters, lambda outputs: _show(session, outputs))


def _show(session: Session, _outputs: dict[str, Any]) -> None:
    found, step = LAST_RESERVE.take()
    if found.storm is not None:
        session.show_panel().show_storm(found.storm)
        session.messages.tell(
            tr("The map shows the storm while the What if tab is open."), step.notes
        )
        return
    title, on_map = tr("Reserve"), tr("The blocks on the map show what goes first.")
    paragraphs = [reserve_headline(found), design_verdict(found), on_map]
    notes = [*step.notes, *found.notes]
    session.show_panel().show_outcome(Outcome(title, paragraphs, reserve_tables(found), notes))
