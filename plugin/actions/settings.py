"""Settings."""

from __future__ import annotations

from ..dialogs.settings import SettingsDialog
from ..latest import LATEST
from ..session import Session
from . import verify


def run(session: Session) -> None:
    if session.ask(SettingsDialog(session.project, session.window)) and LATEST.stale:
        verify.offer_again(session)
