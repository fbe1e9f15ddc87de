"""Live checking."""

from __future__ import annotations

from ..session import Session


def run(session: Session) -> None:
    session.live.switch(not session.live.is_on)
