"""Keeps the panel's chosen feature and the map's selection in step."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...engine.doors.plans import CHECKED_ROLES
from ..latest import LATEST

_CLOSEST_SCALE = 900  # at which a block is seen with its chain and its boats
_MARGIN = 1.3


class MapLink(QObject):
    """Features are named by role and feature id, which outlast an edit. Rows do not."""

    selected = pyqtSignal(str, "qlonglong")  # by the user, on the map

    def __init__(self, iface: QgisInterface, project: QgsProject, parent: QObject) -> None:
        super().__init__(parent)
        self._iface, self._project = iface, project
        self._followed: set[str] = set()  # layer ids
        self._own_selection: tuple[str, int] | None = None
        self._is_selecting = False

    def follow_layers(self) -> None:
        for layer in map(self._layer, CHECKED_ROLES):
            if layer is not None and layer.id() not in self._followed:
                self._followed.add(layer.id())
                layer.selectionChanged.connect(self._on_selection)
                layer.willBeDeleted.connect(self._on_removal)

    def go_to(self, role: str, feature_id: int) -> None:
        """Select the feature and zoom to it, as it is now."""
        layer = self._layer(role)
        if layer is None or not layer.getFeature(feature_id).isValid():
            return
        self._is_selecting = True
        self._drop_own_selection()
        layer.selectByIds([feature_id])
        self._is_selecting, self._own_selection = False, (role, feature_id)
        self._iface.setActiveLayer(layer)
        geometry = layer.getFeature(feature_id).geometry()
        if geometry.isEmpty():
            return
        canvas = self._iface.mapCanvas()
        box = canvas.mapSettings().layerExtentToOutputExtent(layer, geometry.boundingBox())
        view = canvas.extent()
        filled = max(box.width() / view.width(), box.height() / view.height())
        scale = canvas.scale() * filled * _MARGIN
        canvas.setCenter(box.center())
        canvas.zoomScale(max(scale, _CLOSEST_SCALE))

    def _layer(self, role: str) -> QgsVectorLayer | None:
        layer = self._project.mapLayer(LATEST.layer_ids.get(role, ""))
        return layer if isinstance(layer, QgsVectorLayer) else None

    def _drop_own_selection(self) -> None:
        if self._own_selection is not None:
            role, feature_id = self._own_selection
            layer = self._layer(role)
            if layer is not None and layer.selectedFeatureIds() == [feature_id]:
                layer.removeSelection()

    @pyqtSlot()
    def _on_selection(self) -> None:
        layer = self.sender()
        roles = [role for role in CHECKED_ROLES if LATEST.layer_ids.get(role) == layer.id()]
        if roles and layer.selectedFeatureCount() and not self._is_selecting:
            self.selected.emit(roles[0], min(layer.selectedFeatureIds()))

    @pyqtSlot()
    def _on_removal(self) -> None:
        """A reopened project brings new layers with the old ids."""
        self._followed &= set(self._project.mapLayers())
