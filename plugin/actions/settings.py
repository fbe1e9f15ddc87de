"""Settings."""

from __future__ import annotations

from ..dialogs.settings import SettingsDialog
from ..latest import LATEST
from ..session import Session


def run(session: Session) -> None:
    accepted = session.ask(SettingsDialog(session.project, session.window))
    if accepted and LATEST.stale and not session.live.is_on:
        session.offer_verify()
