"""Live checking."""

from __future__ import annotations

from ..session import Session


def run(session: Session) -> None:
    session.switch_live(not session.live.is_on)
