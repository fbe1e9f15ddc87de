"""A matplotlib figure as a picture, which needs none of matplotlib's Qt backends."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QLabel, QSizePolicy

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DPI = 150


class FigureView(QLabel):
    """Shows a figure as large as fits, or the reason why there is none."""

    def __init__(self) -> None:
        super().__init__()
        self._picture = QPixmap()
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setStyleSheet("QLabel { background: white; color: #33424f }")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)

    def show_figure(self, figure: Figure) -> None:
        content = BytesIO()
        figure.savefig(content, format="png", dpi=_DPI)
        self._picture.loadFromData(content.getvalue())
        self._fit()

    def show_text(self, text: str) -> None:
        self._picture = QPixmap()
        self.setText(text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        if not self._picture.isNull():
            scaled = self._picture.scaled(
                self.size() * self.devicePixelRatioF(),
                Qt.AspectRatioMode.KeepAspectRatio,
                Qt.TransformationMode.SmoothTransformation,
            )
            scaled.setDevicePixelRatio(self.devicePixelRatioF())
            self.setPixmap(scaled)
