"""Results panel."""

from __future__ import annotations

from ..session import Session


def run(session: Session) -> None:
    session.show_panel()
