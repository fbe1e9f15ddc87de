"""What the toolbar and the message bar say about live checking and outdated results."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...engine.language import tr
from ..canvas_note import CanvasNote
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
        self.badge = CanvasNote(session.iface.mapCanvas(), storey=1)
        self._news = (LATEST.changed, session.live.switched, session.live.refused)
        for signal in self._news:
            signal.connect(self._renew_badge)

    def close(self) -> None:
        LATEST.changed.disconnect(self._drop_old_refusal)
        for signal in self._news:
            signal.disconnect(self._renew_badge)
        self.badge.deleteLater()
        self._marker.close()

    def _renew_badge(self, *_: object) -> None:
        """Painted at once, since the map takes longer to lose its colours."""
        live = self._session.live
        is_checking = live.is_active and LATEST.stale and not live.refusal
        self.badge.say(tr("Checking the plan again…") if is_checking else "")
        self.badge.repaint()

    def _offer_verify(self) -> None:
        if not self._session.runner.busy:
            self._session.offer_verify()

    def _drop_old_verdict(self) -> None:
        if not self._session.runner.busy:
            self._session.messages.clear()

    def _show_refusal(self, reason: str) -> None:
        self._has_refused = True
        verify = partial(self._session.trigger, "verify")
        self._session.messages.refuse(reason, {tr("Verify"): verify})

    def _drop_old_refusal(self) -> None:
        if self._has_refused and LATEST.results is not None and not LATEST.stale:
            self._has_refused = False
            self._drop_old_verdict()
