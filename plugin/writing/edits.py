"""Checked writes to a layer.

A layer that is being edited is written through its edit buffer, as one step that can be undone.
The user's own edits are neither saved nor lost, and cannot later overwrite ours. Any other layer
is written at its source.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsFeature,
    QgsField,
    QgsProject,
    QgsVectorDataProvider,
    QgsVectorLayer,
    QgsVectorLayerUndoCommandChangeAttribute,
)

from ...engine.doors.basics import MoorCheckError, tr
from ..reading.sources import geopackage_of

_CAN = QgsVectorDataProvider.Capability
_undoable = ContextVar("undoable", default=True)


class WriteError(MoorCheckError):
    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__(
            tr(
                'Layer "{layer}" could not be written. It is read-only, or another program has '
                "locked it. Close that program, or work on a copy.",
                layer=layer.name(),
            )
        )


@contextmanager
def outside_undo_stack() -> Iterator[None]:
    """For writes that the user did not ask for, which must not stand in the way of their Undo.

    In a layer with unsaved edits, values still go into the edit buffer, to be saved or discarded
    with them. Fields and features cannot be added in that way, and are refused.
    """
    token = _undoable.set(False)
    try:
        yield
    finally:
        _undoable.reset(token)


@contextmanager
def one_step(layer: QgsVectorLayer, description: str) -> Iterator[None]:
    """The block in which to call this module's other functions."""
    if layer.readOnly() or not layer.isValid():
        raise WriteError(layer)
    if layer.isEditable() and _undoable.get():
        layer.beginEditCommand(description)
        try:
            yield
        except Exception:
            layer.destroyEditCommand()
            raise
        layer.endEditCommand()
    else:
        try:
            yield
        finally:
            keep_in_transaction_group(layer)
    layer.triggerRepaint()


def keep_in_transaction_group(layer: QgsVectorLayer) -> None:
    """Reopen together the layers of a GeoPackage that has been written to.

    QGIS gives a layer that is opened after a write a connection of its own. An automatic
    transaction covers one connection only, so edits on the others could not be discarded.
    """
    project = layer.project()
    if project is None or not _has_automatic_transactions(project):
        return
    path = geopackage_of(layer)
    group = [each for each in project.mapLayers().values() if geopackage_of(each) == path]
    if path is not None and not any(each.isEditable() for each in group):
        for each in group:
            each.reload()


def _has_automatic_transactions(project: QgsProject) -> bool:
    if hasattr(project, "transactionMode"):  # from QGIS 3.26
        return bool(project.transactionMode() == Qgis.TransactionMode.AutomaticGroups)
    return bool(project.autoTransaction())


@contextmanager
def held_open(layer: QgsVectorLayer) -> Iterator[None]:
    """Several writes at a layer's source, with no reopening of its file between them."""
    _require(layer, layer.dataProvider().enterUpdateMode())
    try:
        yield
    finally:
        layer.dataProvider().leaveUpdateMode()
        layer.reload()
        layer.updateFields()


def delete_fields(layer: QgsVectorLayer, names: Sequence[str]) -> None:
    """At the source of a layer that is not being edited."""
    if names:
        provider = layer.dataProvider()
        with held_open(layer):
            _require(layer, provider.deleteAttributes([provider.fieldNameIndex(n) for n in names]))


def add_fields(layer: QgsVectorLayer, fields: Sequence[QgsField]) -> None:
    if layer.isEditable() and fields:
        _require_undoable(layer)
        _require(layer, all(layer.addAttribute(field) for field in fields))
    elif fields:
        _write_source(layer, _CAN.AddAttributes, layer.dataProvider().addAttributes, fields)
        layer.updateFields()


def change_values(layer: QgsVectorLayer, changes: Mapping[int, Mapping[str, object]]) -> None:
    """`changes` holds values by feature id and field name."""
    undoable = layer.isEditable() and _undoable.get()
    # With no edit to save, QGIS would close the project and drop the buffer without asking.
    with_edits = layer.isModified() and layer.dataProvider().transaction() is None
    fields = layer.fields() if undoable or with_edits else layer.dataProvider().fields()
    rows = [
        (feature_id, {fields.lookupField(name): value for name, value in values.items()})
        for feature_id, values in changes.items()
    ]
    _require(layer, not any(-1 in values for _, values in rows))  # a joined or virtual field
    if undoable:
        _require(layer, all(layer.changeAttributeValues(*row) for row in rows))
    elif with_edits:
        _put_in_buffer(layer, rows)
    elif rows:
        change = layer.dataProvider().changeAttributeValues
        _write_source(layer, _CAN.ChangeAttributeValues, lambda some: change(dict(some)), rows)
        if layer.storageType() == "GPKG":  # it need not be reopened, which live checking would feel
            layer.dataChanged.emit()
        else:
            layer.reload()
        masking = layer.editBuffer().changedAttributeValues() if layer.isEditable() else {}
        _put_in_buffer(layer, [row for row in rows if row[0] in masking])


def _put_in_buffer(layer: QgsVectorLayer, rows: Sequence[tuple[int, dict[int, object]]]) -> None:
    """Past the undo stack."""
    buffer = layer.editBuffer()
    for feature_id, values in rows:
        for column, value in values.items():
            QgsVectorLayerUndoCommandChangeAttribute(buffer, feature_id, column, value, None).redo()


def replace_features(layer: QgsVectorLayer, features: Sequence[QgsFeature]) -> None:
    """The old ones go last, so that a failure loses nothing."""
    old = list(layer.allFeatureIds())
    if layer.isEditable():
        _require_undoable(layer)
        _require(layer, all(layer.addFeature(feature) for feature in features))
        _require(layer, all(layer.deleteFeature(feature_id) for feature_id in old))
    else:
        provider = layer.dataProvider()
        _require(layer, bool(provider.capabilities() & _CAN.DeleteFeatures))
        _write_source(layer, _CAN.AddFeatures, lambda some: provider.addFeatures(some)[0], features)
        _require(layer, not old or provider.deleteFeatures(old))
        layer.reload()
    layer.updateExtents()


def swap_features(
    layer: QgsVectorLayer, gone: Sequence[int], new: Sequence[QgsFeature]
) -> list[int]:
    """At the source of a layer that is not being edited. Returns the new features' ids."""
    _require(layer, not layer.isEditable())
    provider = layer.dataProvider()
    succeeded, added = provider.addFeatures(list(new)) if new else (True, [])
    _require(layer, succeeded and (not gone or provider.deleteFeatures(list(gone))))
    layer.reload()
    return [feature.id() for feature in added]


def _write_source(
    layer: QgsVectorLayer, capability: Any, write: Callable[[list], bool], items: Sequence
) -> None:
    """One item goes ahead, because a locked file makes each of them wait for seconds."""
    _require(layer, bool(layer.dataProvider().capabilities() & capability))
    for some in (items[:1], items[1:]):
        layer.dataProvider().clearErrors()
        _require(layer, not some or write(list(some)) and not layer.dataProvider().hasErrors())


def _require_undoable(layer: QgsVectorLayer) -> None:
    if not _undoable.get():
        raise MoorCheckError(
            tr(
                'Live checking cannot set up the results of layer "{layer}" while it is being '
                "edited. Press Verify once.",
                layer=layer.name(),
            )
        )


def _require(layer: QgsVectorLayer, succeeded: bool) -> None:
    if not succeeded:
        raise WriteError(layer)
