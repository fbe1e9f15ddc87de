"""Makes a design tool's edits in the project's layers, as one step to undo in each.

Nothing is saved: the layers are left in edit mode, with the user's own pending edits intact.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsProject, QgsVectorLayer, QgsWkbTypes
from shapely.geometry.base import BaseGeometry

from ...engine.doors.basics import WARNING, MoorCheckError, Note, tr
from ...engine.doors.design import Cells, Edits
from ...engine.doors.plans import Layer, Plan, empty_layer
from ..reading.features import plain_value
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.snapshot import Snapshot
from ..reading.sources import filter_of, tables_in
from . import layer_tree
from .edits import WriteError, add_fields, change_values
from .moves import move_features
from .plan_store import assign_role
from .steps import HISTORY, Step
from .tables import add_to_geopackage, memory_layer, new_field


@contextmanager
def editing(
    edits: Edits,
    edited: Plan,
    snapshot: Snapshot,
    project: QgsProject,
    title: str,
    just_read: PlanLayers | None = None,
) -> Iterator[Step]:
    """Make the edits that turn the plan of `snapshot` into `edited`, or none of them.

    What the block writes, such as the new results, is undone together with them.
    `just_read` are the layers of a snapshot that was taken at this very click or drag.
    """
    source = just_read or project_layers(project)
    if snapshot.watcher.saw_edit or not (just_read or snapshot.still_holds(source)):
        raise MoorCheckError(
            tr("The plan changed while the tool was running, so nothing was edited. Run it again.")
        )
    step, opened = Step(project, title, list(snapshot.notes)), []
    try:
        try:
            layers = {role: _layer_for(edited.layers[role], source, step) for role in edits.roles}
            for role, layer in layers.items():
                _start_editing(layer, step)
                layer.undoStack().beginMacro(title)
                opened.append(layer)
                _edit(layer, edits, edited.layers[role])
                move_features(layer, edits.moved[role], edited.layers[role], edited.frame)
            yield step
        finally:
            for layer in opened:
                with HISTORY.unwatched():
                    layer.undoStack().endMacro()
                step.positions[layer.id()] = layer.undoStack().index()
                layer.triggerRepaint()
    except Exception:
        if step.positions:
            step.undo()
        raise
    HISTORY.add(step)


def _layer_for(content: Layer, source: PlanLayers, step: Step) -> QgsVectorLayer:
    """The layer in that role, put on the map, or made, if need be."""
    role, project, path = content.role, step.project, source.geopackage
    layer = source.layers.get(role)
    if layer is not None and project.mapLayer(layer.id()) is not None:
        return layer
    if layer is None:
        layer = memory_layer(empty_layer(role, content.crs))
        if path is not None and role not in {name.lower() for name in tables_in(path)}:
            layer = add_to_geopackage(layer, path, role)
    layer_tree.add_to_plan(project, source.layers, layer, role, content.field_map)
    assign_role(project, role, layer)
    if layer.isTemporary():
        text = tr(
            'Layer "{layer}" is temporary. Export the plan, or make the layer permanent.',
            layer=layer.name(),
        )
        step.notes.append(Note(WARNING, text))
    return layer


def _start_editing(layer: QgsVectorLayer, step: Step) -> None:
    if filter_of(layer):
        raise MoorCheckError(
            tr('Layer "{layer}" has a filter. Clear it, and try again.', layer=layer.name())
        )
    if not layer.isEditable():
        if not layer.startEditing():
            raise WriteError(layer)
        step.started.add(layer.id())


def _edit(layer: QgsVectorLayer, edits: Edits, content: Layer) -> None:
    role, ids = content.role, content.attributes.index.tolist()
    columns = {str(content.column_name(name)): name for name in edits.fields(role)}
    missing = [column for column in columns if layer.fields().lookupField(column) < 0]
    add_fields(layer, [new_field(c, content.schema.field(columns[c]).kind) for c in missing])
    changed = edits.changed[role].items()
    change_values(layer, {ids[row]: _by_column(cells, content, layer) for row, cells in changed})
    added = edits.added[role]
    for new, shape in zip(added, content.geometries[len(content) - len(added) :]):
        feature = QgsFeature(layer.fields())
        for column, value in _by_column(new.cells, content, layer).items():
            feature[column] = value
        feature.setGeometry(_geometry(shape, layer))
        if not layer.addFeature(feature):
            raise WriteError(layer)


def _by_column(cells: Cells, content: Layer, layer: QgsVectorLayer) -> dict[str, object]:
    """A field with no column is empty already."""
    columns = {content.column_name(name): value for name, value in cells.items()}
    return {
        column: _as_stored(value, layer.fields().field(column), layer)
        for column, value in columns.items()
        if column is not None
    }


def _as_stored(value: object, column: QgsField, layer: QgsVectorLayer) -> object:
    """A column that rounds would save another plan than the one that was verified."""
    if value is None:
        return None
    try:
        stored = plain_value(column.convertCompatible(value))
        if type(value)(stored) == value:  # type: ignore[call-arg]
            return stored
    except (TypeError, ValueError):
        pass
    raise MoorCheckError(
        tr(
            'Field "{field}" of layer "{layer}" cannot hold the value {value}, so nothing was '
            "edited. Replace it by a wider or a decimal field.",
            field=column.name(),
            layer=layer.name(),
            value=value,
        )
    )


def _geometry(shape: BaseGeometry, layer: QgsVectorLayer) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(shape.wkb)
    if layer.wkbType() == QgsWkbTypes.Type.Unknown:
        return geometry
    fitted = geometry.coerceToType(layer.wkbType())
    if len(fitted) != 1:
        raise WriteError(layer)
    return fitted[0]
