"""Slow reading leaves QGIS alive, and can be cancelled."""

from threading import Event

import pytest
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from moorcheck.engine.errors import MoorCheckError
from moorcheck.plugin.background import read_in_background


def test_events_are_handled_while_a_file_is_read(desk):
    handled = Event()
    QTimer.singleShot(0, handled.set)
    assert read_in_background(lambda: handled.wait(20), "big.xyz", None)


def test_cancel_does_not_wait_for_the_reading(desk):
    released = Event()
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().findChild(QPushButton).click())
    with pytest.raises(MoorCheckError, match="big.xyz was cancelled"):
        read_in_background(lambda: released.wait(20), "big.xyz", None)
    released.set()
