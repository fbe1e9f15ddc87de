"""Real mouse events on the map, at places given in the metres of a `Drawing`."""

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsRectangle
from qgis.PyQt.QtCore import QEvent, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QApplication

from moorcheck.plugin.reading.features import plain_value
from moorcheck.plugin.reading.projector import crs_text

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
NO_KEY = Qt.KeyboardModifier.NoModifier
PIXEL = 0.15  # m, at most


class Mouse:
    def __init__(self, desk, drawing, map_crs=None):
        self._desk, self._frame, self.canvas = desk, drawing.frame, desk.iface.mapCanvas()
        desk.iface.mainWindow().show()
        desk.session.show_panel()
        QApplication.processEvents()
        crs = QgsCoordinateReferenceSystem(map_crs) if map_crs else desk.project.crs()
        self.canvas.setDestinationCrs(crs)
        self.canvas.snappingUtils().setConfig(desk.project.snappingConfig())
        self.canvas.setExtent(QgsRectangle(self._on_map((-25, -35)), self._on_map((55, 35))))

    def press(self, place, keys=NO_KEY, button=LEFT):
        self._send(QEvent.Type.MouseButtonPress, place, button, button, keys)

    def move(self, place, keys=NO_KEY, held=NO_BUTTON):
        self._send(QEvent.Type.MouseMove, place, NO_BUTTON, held, keys)

    def release(self, place, keys=NO_KEY):
        self._send(QEvent.Type.MouseButtonRelease, place, LEFT, NO_BUTTON, keys)

    def click(self, place, keys=NO_KEY):
        self.move(place, keys)
        self.press(place, keys)
        self.release(place, keys)

    def drag(self, start, end, keys=NO_KEY):
        self.press(start, keys)
        self.move(np.add(start, end) / 2, keys, LEFT)
        self.move(end, keys, LEFT)
        self.release(end, keys)

    def vertices(self, role, name):
        """Of a feature as it is now, in the drawing's metres."""
        layer = self._desk.layer(role)
        geometry = self.feature(role, name).geometry()  # its vertices do not keep it alive
        points = [(vertex.x(), vertex.y()) for vertex in geometry.vertices()]
        return self._frame.to_local(crs_text(layer.crs()), np.array(points))

    def feature(self, role, name):
        (found,) = (f for f in self._desk.layer(role).getFeatures() if f["name"] == name)
        return found

    def cell(self, role, name, field):
        return plain_value(self.feature(role, name)[field])

    def _on_map(self, place):
        crs = crs_text(self.canvas.mapSettings().destinationCrs())
        return QgsPointXY(*self._frame.from_local(crs, np.array([place], dtype=float))[0])

    def _send(self, kind, place, button, held, keys):
        pixel = self.canvas.getCoordinateTransform().transform(self._on_map(place))
        at = QPointF(round(pixel.x()), round(pixel.y()))
        QApplication.sendEvent(self.canvas.viewport(), QMouseEvent(kind, at, button, held, keys))
