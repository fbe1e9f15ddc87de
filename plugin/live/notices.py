"""What the toolbar and the message bar say about live checking and outdated results."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from ...engine.doors.basics import tr, tr_count
from ..canvas_note import CanvasNote
from ..latest import LATEST
from ..session import Session
from .staleness import StaleMarker

if TYPE_CHECKING:
    from ..panel.overlay import Overlay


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
        self.overlay: Overlay | None = None  # made at its first use, as it needs numpy
        session.live.early_changed.connect(self._show_early_failures)

    def close(self) -> None:
        LATEST.changed.disconnect(self._drop_old_refusal)
        for signal in self._news:
            signal.disconnect(self._renew_badge)
        self._session.live.early_changed.disconnect(self._show_early_failures)
        if self.overlay is not None:
            self.overlay.remove()
        self.badge.deleteLater()
        self._marker.close()

    def _renew_badge(self, *_: object) -> None:
        """Painted at once, since the map takes longer to lose its colours."""
        live = self._session.live
        is_checking = live.is_active and LATEST.stale and not live.refusal
        text = tr("Checking the plan again…") if is_checking else ""
        if live.early is not None:
            text = _early_text(len(live.early.features))
        self.badge.say(text)
        self.badge.repaint()

    def _show_early_failures(self) -> None:
        from ..panel.marks import failure_marks
        from ..panel.overlay import Overlay

        early = self._session.live.early
        self.overlay = self.overlay or Overlay(self._session.iface.mapCanvas())
        if early is None:
            self.overlay.draw()
        else:
            self.overlay.draw(failure_marks(early.plan, early.features), early.plan.frame)
        self._renew_badge()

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


def _early_text(failing: int) -> str:
    if not failing:
        return tr("Checking the scenarios…")
    return tr_count(
        "{count} feature fails as drawn. Checking the scenarios…",
        "{count} features fail as drawn. Checking the scenarios…",
        count=failing,
    )
