"""Verify."""

from __future__ import annotations

from typing import Any

from ...engine.doors.basics import tr
from ..latest import LATEST
from ..session import Session


def run(session: Session) -> None:
    session.runner.run("verify", {}, lambda outputs: _report(session, outputs))


def _report(session: Session, outputs: dict[str, Any]) -> None:
    if session.panel is None:  # only once, so that it stays shut if the user shuts it
        session.show_panel()
    counts = tr(
        "{failed} fail, {unchecked} unchecked, {passed} pass.",
        failed=outputs["FAILED"],
        unchecked=outputs["UNCHECKED"],
        passed=outputs["PASSED"],
    )
    text = " ".join(filter(None, [counts, outputs["WARNINGS"]]))
    buttons = {tr("Notes ({count})", count=len(LATEST.notes)): lambda: session.trigger("notes")}
    if outputs["ALL_PASS"] and not outputs["WARNINGS"]:
        session.messages.succeed(text, buttons)
    else:
        session.messages.warn(text, buttons)
