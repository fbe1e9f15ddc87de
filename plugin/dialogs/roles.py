"""The page of Settings that gives layers their roles, and maps their fields."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsIconUtils, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QGridLayout, QLabel, QPushButton, QWidget

from ...engine.doors.basics import tr
from ...engine.doors.plans import ROLES, guess_field_map
from ..reading.choices import Choice
from ..reading.features import input_columns
from ..reading.plan_layers import RASTER_ROLE, SURVEY_ROLES, PlanLayers
from ..reading.sources import OUTPUT_PROPERTY
from ..writing.forms import field_label
from .base import FormDialog, SteadyComboBox

_NO_LAYER = ""  # as a combo box's data, where None stands for automatic


class RolesPage(QWidget):
    def __init__(self, project: QgsProject, source: PlanLayers) -> None:
        super().__init__()
        self._project, self._source = project, source
        self._field_maps = {
            (role, layer.id()): source.mapped_fields(role) for role, layer in source.layers.items()
        }
        self.boxes: dict[str, QComboBox] = {}
        self.field_buttons: dict[str, QPushButton] = {}
        self._grid = QGridLayout(self)
        self._grid.setColumnStretch(1, 1)
        roles = list(ROLES)
        roles.insert(roles.index("soundings"), RASTER_ROLE)
        for role in roles:
            self._add_row(role)
        self._grid.setRowStretch(self._grid.rowCount(), 1)

    def choices(self) -> dict[str, Choice]:
        picked = {role: box.currentData() for role, box in self.boxes.items()}
        return {
            role: Choice(layer_id, self._field_maps.get((role, layer_id), {}))
            for role, layer_id in picked.items()
            if layer_id is not None
        }

    def _add_row(self, role: str) -> None:
        row, box = len(self.boxes), self._layer_box(role)
        self.boxes[role] = box
        title = tr("Depth raster") if role == RASTER_ROLE else tr(ROLES[role].alias)
        self._grid.addWidget(QLabel(title), row, 0)
        self._grid.addWidget(box, row, 1)
        if role != RASTER_ROLE:
            button = self.field_buttons[role] = QPushButton(tr("Fields…"))
            button.setAutoDefault(False)
            button.setEnabled(bool(box.currentData()))
            button.clicked.connect(partial(self._map_fields, role))
            box.currentIndexChanged.connect(lambda: button.setEnabled(bool(box.currentData())))
            self._grid.addWidget(button, row, 2)

    def _layer_box(self, role: str) -> QComboBox:
        box, current = SteadyComboBox(), self._source.layers.get(role)
        is_in_file = current is not None and self._project.mapLayer(current.id()) is None
        box.addItem(tr("From the plan's file") if is_in_file else tr("Find by name"), None)
        box.addItem(tr("None"), _NO_LAYER)
        for node in self._project.layerTreeRoot().findLayers():
            if _fits(role, node.layer()):
                name = " / ".join(filter(None, [node.parent().name(), node.name()]))
                box.addItem(QgsIconUtils.iconForLayer(node.layer()), name, node.layerId())
        if current is not None:
            box.setCurrentIndex(max(box.findData(current.id()), 0))
        elif role in self._source.choices and not self._source.choices[role].layer_id:
            box.setCurrentIndex(1)
        return box

    def _map_fields(self, role: str, _checked: bool = False) -> None:
        layer = self._project.mapLayer(self.boxes[role].currentData())
        dialog = FieldsDialog(role, layer, self._field_maps.get((role, layer.id()), {}), self)
        if dialog.exec():
            self._field_maps[role, layer.id()] = dialog.field_map()


def _fits(role: str, layer: QgsMapLayer | None) -> bool:
    if role == RASTER_ROLE:
        return isinstance(layer, QgsRasterLayer)
    if not isinstance(layer, QgsVectorLayer) or layer.customProperty(OUTPUT_PROPERTY):
        return False
    return layer.isSpatial() == (ROLES[role].geometry is not None)


class FieldsDialog(FormDialog):
    """Which of a layer's columns holds each of our fields."""

    def __init__(
        self,
        role: str,
        layer: QgsVectorLayer,
        chosen: dict[str, str],
        parent: QWidget | None = None,
    ) -> None:
        form = QFormLayout()
        super().__init__(tr('Fields of "{layer}"', layer=layer.name()), form, parent)
        columns = list(input_columns(role, layer))
        namesakes = {column.strip().lower(): column for column in columns}
        self._chosen = chosen
        self._found = {**namesakes, **guess_field_map(role, columns)}
        self.boxes: dict[str, QComboBox] = {}
        for field in ROLES[role].fields:
            box = self.boxes[field.name] = SteadyComboBox()
            box.addItem(tr("None"), "")
            for column in columns + ["Z"] * (role in SURVEY_ROLES and "z" not in namesakes):
                box.addItem(column, column)
            column = chosen.get(field.name, self._found.get(field.name, ""))
            box.setCurrentIndex(max(box.findData(column), 0))
            form.addRow(field_label(field), box)
        self.setMinimumWidth(400)

    def field_map(self) -> dict[str, str]:
        """Without what would be found anyway, so that a column added later is still found."""
        picked = {name: box.currentData() for name, box in self.boxes.items()}
        return {
            name: column
            for name, column in picked.items()
            if name in self._chosen or column != self._found.get(name, "")
        }
