"""The verdict, or why there is none."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton

from ...engine.doors.basics import tr
from ...engine.doors.results import plan_status, verdict
from ..dialogs.base import text_label
from ..latest import LATEST
from ..live.checker import LiveChecker
from .looks import NEAR, NOT_CHECKED, OUTDATED, Look, faded, look_of, mark

_MARK_SIZE = 18


class Banner(QFrame):
    def __init__(self, live: LiveChecker) -> None:
        super().__init__()
        self.setObjectName("MoorCheckVerdict")
        self._live = live
        self._mark, self.text, self.verify = QLabel(), text_label(), QPushButton(tr("Verify"))
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 4, 6, 4)
        row.addWidget(self._mark)
        row.addWidget(self.text, 1)
        row.addWidget(self.verify)
        # Two lines always, or the list would jump at each edit.
        self.text.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

    def refresh(self) -> None:
        look, text = self._state()
        self.text.setText(text)
        self._mark.setPixmap(mark(look).pixmap(_MARK_SIZE))
        is_current = LATEST.results is not None and not LATEST.stale
        self.verify.setVisible(not is_current and not self._live.is_active)
        needs_action = look is OUTDATED and LATEST.stale and not self._live.is_active
        red, green, blue, alpha = faded((NEAR if needs_action else look).colour, 0.22).getRgb()
        self.setStyleSheet(
            f"#MoorCheckVerdict {{ background: rgba({red}, {green}, {blue}, {alpha}) }}"
            "QLabel { background: transparent }"
        )

    def _state(self) -> tuple[Look, str]:
        results = LATEST.results
        if results is not None and not LATEST.stale:
            return look_of(plan_status(results), 0.0), verdict(results)
        if self._live.is_on and self._live.refusal:
            return NOT_CHECKED, self._live.refusal
        if self._live.is_active:
            return OUTDATED, tr("Checking…")
        if results is None:
            return OUTDATED, tr("The plan has not been verified yet.")
        return OUTDATED, tr("The plan has changed, so these results are out of date.")
