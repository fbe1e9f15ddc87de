"""Puts a run's results on the map, or takes outdated ones off it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd
from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

from ...engine.doors.basics import WARNING, MoorCheckError, Note, tr
from ...engine.doors.plans import CHECKED_ROLES, OUTPUT_ROLES, ROLES, Layer, Role
from ...engine.doors.results import Results
from ..latest import LATEST
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.projector import parse_crs
from ..reading.snapshot import Snapshot
from ..reading.sources import OUTPUT_PROPERTY, geopackage_of, loaded_table, open_table, tables_in
from ..reading.watcher import Watcher
from . import edits, layer_tree, styling
from .attributes import clear_results, write_results
from .forms import describe_results
from .reserve_style import leave_what_goes_first
from .tables import fill, memory_layer


def publish(results: Results, snapshot: Snapshot, project: QgsProject) -> list[Note]:
    """Show results that were computed from `snapshot`. Returns what the user must be told."""
    source = project_layers(project)
    if not snapshot.still_holds(source):
        raise MoorCheckError(
            tr("The plan changed while it was being verified, so it has no results. Verify again.")
        )
    notes: list[Note] = []
    locked: set[Path] = set()
    for role in results.features:
        if role in source.layers:
            notes += _show_features(results, role, source, project, locked)
    for role in OUTPUT_ROLES:
        notes += _show_output(results.outputs.get(role), role, source, project)
    layer_ids = {role: layer.id() for role, layer in source.layers.items()}
    all_notes = tuple(dict.fromkeys((*notes, *results.plan.notes, *results.notes)))
    LATEST.set(results, layer_ids, all_notes, Watcher(source.layers.values()))
    return notes


def withdraw(project: QgsProject, snapshot: Snapshot | None) -> None:
    """After a run that gave no results, leave none of the earlier ones looking current."""
    layer_ids = LATEST.layer_ids if snapshot is None else snapshot.layer_ids
    LATEST.clear()
    for layer in project.mapLayers().values():
        if styling.has_been_styled(layer) and (snapshot is None or _is_of(layer, snapshot)):
            styling.set_outdated(layer, True)
        if layer.customProperty(OUTPUT_PROPERTY):
            with suppress(edits.WriteError), edits.one_step(layer, "MoorCheck"):
                edits.replace_features(layer, [])
    for role in CHECKED_ROLES:
        layer = project.mapLayer(layer_ids.get(role, ""))
        if layer is not None:
            with suppress(edits.WriteError):  # it is drawn as not verified all the same
                clear_results(layer, ROLES[role])
            leave_what_goes_first(project, layer)


def refill_temporary_outputs(results: Results, project: QgsProject) -> None:
    """A project keeps its temporary layers, but not their features."""
    for role, content in results.outputs.items():
        for layer in _outputs_in(project, role):
            if not layer.featureCount() and not layer.subsetString():
                _renew(layer, content)


def _is_of(layer: QgsMapLayer, snapshot: Snapshot) -> bool:
    return layer.id() in snapshot.layer_ids.values() or geopackage_of(layer) in snapshot.files


def _show_features(
    results: Results, role: str, source: PlanLayers, project: QgsProject, locked: set[Path]
) -> list[Note]:
    layer, schema, table = source.layers[role], ROLES[role], results.features[role]
    if project.mapLayer(layer.id()) is None:
        if not len(table):
            return []
        layer_tree.add_to_plan(project, source.layers, layer, role, source.field_map(role))
    _remove(project, _outputs_in(project, role))
    if not _write_unless_locked(layer, schema, table, locked):
        styling.set_outdated(layer, True)
        return [_show_copy(results, role, layer, project)] if len(table) else []
    if "r_crit_ms" not in table:
        leave_what_goes_first(project, layer)
    notes = styling.offer_style(layer, schema, source.field_map(role))
    describe_results(layer, schema)
    styling.set_outdated(layer, False)
    return notes


def _write_unless_locked(
    layer: QgsVectorLayer, role: Role, table: pd.DataFrame, locked: set[Path]
) -> bool:
    """`locked` gathers the files that refused a write, since each attempt waits for seconds."""
    path = None if layer.isEditable() or layer.readOnly() else geopackage_of(layer)
    if path in locked:
        return False
    try:
        write_results(layer, role, table)
    except edits.WriteError:
        locked.update(filter(None, [path]))
        return False
    return True


def _show_copy(results: Results, role: str, original: QgsVectorLayer, project: QgsProject) -> Note:
    content = results.plan.layers[role]
    content = replace(content, attributes=content.attributes.join(results.features[role]))
    kind = QgsWkbTypes.multiType(QgsWkbTypes.linearType(QgsWkbTypes.flatType(original.wkbType())))
    if original.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        kind = QgsWkbTypes.flatType(original.wkbType())
    copy = memory_layer(content, QgsWkbTypes.displayString(kind))
    layer_tree.dress(copy, role, content.field_map)
    copy.setName(tr("{layer} (results)", layer=original.name()))
    _mark_as_output(copy, role)
    layer_tree.add_layer(project, project.layerTreeRoot(), copy, role)
    text = tr(
        'Layer "{layer}" is read-only or locked, so its results are in the temporary layer '
        '"{copy}". Export keeps them.',
        layer=original.name(),
        copy=copy.name(),
    )
    return Note(WARNING, text, role)


def _show_output(
    content: Layer | None, role: str, source: PlanLayers, project: QgsProject
) -> list[Note]:
    """Renew the table in the plan's file where it has one, and else a temporary layer."""
    temporary = _outputs_in(project, role)
    stored = _stored_output(role, source, project)
    notes = []
    if stored is not None:
        try:
            _renew(stored, content)
        except MoorCheckError as cause:
            styling.set_outdated(stored, True)
            notes.append(Note(WARNING, str(cause)))
        else:
            _remove(project, temporary)
            if content is not None and project.mapLayer(stored.id()) is None:
                layer_tree.add_to_plan(project, source.layers, stored, role)
            return notes
    if content is None:
        _remove(project, temporary)
    elif temporary:
        temporary[0].setSubsetString("")
        if temporary[0].isSpatial():
            temporary[0].setCrs(parse_crs(content.crs))
        _renew(temporary[0], content)
    else:
        layer = memory_layer(content)
        _mark_as_output(layer, role)
        layer_tree.add_to_plan(project, source.layers, layer, role)
    return notes


def _renew(layer: QgsVectorLayer, content: Layer | None) -> None:
    if content is not None:
        fill(layer, content)
    elif layer.featureCount():
        with edits.one_step(layer, "MoorCheck"):
            edits.replace_features(layer, [])
    styling.set_outdated(layer, False)


def _stored_output(role: str, source: PlanLayers, project: QgsProject) -> QgsVectorLayer | None:
    """The table that an export left in the plan's file. A namesake of the user's own is not it."""
    path = source.geopackage
    if path is None or role not in tables_in(path):
        return None
    layer = loaded_table(project, path, role)
    if layer is None:
        layer = open_table(path, role)
    is_ours = {field.name for field in OUTPUT_ROLES[role].fields} <= set(layer.fields().names())
    return layer if is_ours else None


def _mark_as_output(layer: QgsVectorLayer, role: str) -> None:
    layer.setCustomProperty(OUTPUT_PROPERTY, role)
    # Verify makes it again, so QGIS need not ask before it is lost.
    layer.setCustomProperty("skipMemoryLayersCheck", 1)


def _outputs_in(project: QgsProject, role: str) -> list[QgsVectorLayer]:
    layers = project.mapLayers().values()
    return [layer for layer in layers if layer.customProperty(OUTPUT_PROPERTY) == role]


def _remove(project: QgsProject, layers: Iterable[QgsVectorLayer]) -> None:
    for layer in layers:
        project.removeMapLayer(layer.id())
