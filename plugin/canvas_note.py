"""A line of text over a lower corner of the map. The message bar has the top."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QLabel

_MARGIN = 6  # pixels


class CanvasNote(QFrame):
    """`storey` is 0 at the foot of the map, and 1 for a note that stands above that one."""

    def __init__(self, canvas: QgsMapCanvas, storey: int = 0) -> None:
        super().__init__(canvas)
        self._storey = storey
        self.label = QLabel()
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(_MARGIN, 2, _MARGIN, 2)
        self.row.addWidget(self.label)
        self.hide()
        canvas.installEventFilter(self)

    def say(self, text: str) -> None:
        """An empty text hides it."""
        self.label.setText(text)
        self._place()
        self.setVisible(bool(text))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

    def _place(self) -> None:
        canvas = self.parentWidget()
        self.label.setWordWrap(False)
        self.row.activate()
        width = min(self.sizeHint().width(), canvas.width() - 2 * _MARGIN)
        self.label.setWordWrap(width < self.sizeHint().width())
        self.resize(width, max(self.heightForWidth(width), self.minimumSizeHint().height()))
        lift = _MARGIN + self._storey * 3 * self.fontMetrics().height()
        self.move(_MARGIN, canvas.height() - self.height() - lift)
