"""QGIS opens every form at the size of the last one, which can hide the boxes of a larger form."""

from __future__ import annotations

from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QScrollArea, QWidget

_SHARE_OF_SCREEN = 0.85


def fit_window(form: QWidget) -> None:
    """Enlarge the form's own dialog, if it has one, until its first tab needs no scrolling."""
    window = form.window()
    if window.inherits("QgsAttributeDialog"):
        lacking = QSize(0, 0)
        for area in form.findChildren(QScrollArea):
            if area.isVisible() and area.widget() is not None:
                lacking = lacking.expandedTo(area.widget().sizeHint() - area.viewport().size())
        room = window.screen().availableSize() * _SHARE_OF_SCREEN
        window.resize((window.size() + lacking).boundedTo(room).expandedTo(window.size()))
