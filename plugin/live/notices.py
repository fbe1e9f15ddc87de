"""What the toolbar and the message bar say about live checking and outdated results."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...engine.language import tr
from ..actions import verify
from ..latest import LATEST
from ..session import Session
from .staleness import StaleMarker


class Notices:
    def __init__(self, session: Session, toggle: Any) -> None:
        """`toggle` is the toolbar's action for live checking."""
        self._session = session
        self._has_refused = False
        toggle.setCheckable(True)
        session.live.switched.connect(toggle.setChecked)
        session.live.refused.connect(self._show_refusal)
        self._marker = StaleMarker(session.project, session.live)
        self._marker.left_stale.connect(self._offer_verify)
        self._marker.renewing.connect(self._drop_old_verdict)
        LATEST.changed.connect(self._drop_old_refusal)

    def close(self) -> None:
        LATEST.changed.disconnect(self._drop_old_refusal)
        self._marker.close()

    def _offer_verify(self) -> None:
        if not self._session.runner.busy:
            verify.offer_again(self._session)

    def _drop_old_verdict(self) -> None:
        if not self._session.runner.busy:
            self._session.messages.clear()

    def _show_refusal(self, reason: str) -> None:
        self._has_refused = True
        self._session.messages.refuse(reason, {tr("Verify"): partial(verify.run, self._session)})

    def _drop_old_refusal(self) -> None:
        if self._has_refused and LATEST.results is not None and not LATEST.stale:
            self._has_refused = False
            self._drop_old_verdict()
