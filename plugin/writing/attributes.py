"""The r_ fields on a user's layer."""

from __future__ import annotations

import math

import pandas as pd
from qgis.core import QgsFeatureRequest, QgsField, QgsVectorLayer

from ...engine.doors.basics import tr
from ...engine.doors.plans import Role
from ..reading.features import plain_value
from . import edits
from .tables import new_field, records

_Values = dict[int, dict[str, object]]  # by feature id, then by field
_Kinds = dict[str, type]  # by field
_VERDICT = ("r_status", "r_util", "r_sf")
_LAST_DIGIT = 2e-3  # by which the command line, or a run in another CRS, may differ


def write_results(layer: QgsVectorLayer, role: Role, table: pd.DataFrame) -> None:
    """Write a table that is indexed by feature id, and read it back. Raises WriteError."""
    kinds = {field.name: field.kind for field in role.computed}
    # A reserve that this run did not compute belongs to an earlier plan.
    earlier = [field.name for field in role.reserve if layer.fields().lookupField(field.name) >= 0]
    table = table.assign(**{name: None for name in earlier if name not in table})
    with edits.one_step(layer, tr("MoorCheck results")):
        if layer.storageType() == "GeoJSON" and not layer.isEditable():
            table = _prepare_geojson(layer, kinds, table)
        edits.add_fields(layer, _missing_fields(layer, kinds, table))
        _write(layer, list(table), _by_feature(table))


def holds_verdicts(layer: QgsVectorLayer, table: pd.DataFrame) -> bool:
    """Whether a layer has a table's statuses and factors, but for their last digit."""
    names = [name for name in _VERDICT if name in table and layer.fields().lookupField(name) >= 0]
    held = {each.id(): [plain_value(each[name]) for name in names] for each in layer.getFeatures()}
    wanted = _by_feature(table[names])
    return held.keys() == wanted.keys() and all(
        _same(value, other, _LAST_DIGIT)
        for feature_id, values in held.items()
        for value, other in zip(values, wanted[feature_id].values())
    )


def _missing_fields(layer: QgsVectorLayer, kinds: _Kinds, table: pd.DataFrame) -> list[QgsField]:
    return [new_field(name, kinds[name]) for name in table if layer.fields().lookupField(name) < 0]


def _by_feature(table: pd.DataFrame) -> _Values:
    return dict(zip(table.index.tolist(), records(table)))


def _prepare_geojson(layer: QgsVectorLayer, kinds: _Kinds, table: pd.DataFrame) -> pd.DataFrame:
    """Add the fields together with their values. Returns the columns that the file can hold.

    GeoJSON declares no fields: one that is never filled is lost, and an emptied one becomes text.
    """
    texts = [field.name() for field in layer.fields() if not field.isNumeric()]
    edits.delete_fields(layer, [name for name in texts if kinds.get(name, str) is not str])
    present = [name for name in table if layer.fields().lookupField(name) >= 0]
    new = table.drop(columns=present).dropna(axis=1, how="all")
    if len(new.columns):
        with edits.held_open(layer):
            edits.add_fields(layer, _missing_fields(layer, kinds, new))
            edits.change_values(layer, _by_feature(new))
    return table[[*present, *new]]


def clear_results(layer: QgsVectorLayer, role: Role) -> None:
    names = [f.name for f in role.computed if layer.fields().lookupField(f.name) >= 0]
    if names:
        with edits.one_step(layer, tr("MoorCheck results")):
            _write(layer, names, {each: dict.fromkeys(names) for each in layer.allFeatureIds()})


def _write(layer: QgsVectorLayer, names: list[str], wanted: _Values) -> None:
    for name in names:
        if layer.fields().lookupField(name) < 0:
            raise edits.WriteError(layer)
        _fit_text(wanted, name, layer.fields().field(name).length())
    changes = _differences(layer, names, wanted)
    edits.change_values(layer, changes)
    if changes and _differences(layer, names, changes):
        raise edits.WriteError(layer)


def _fit_text(wanted: _Values, name: str, width: int) -> None:
    """Shorten a long note to a shapefile's field, whose width is in bytes. Never a verdict."""
    for values in wanted.values() if width > 0 and name != "r_status" else ():
        text = values[name]
        if isinstance(text, str) and len(text.encode()) > width:
            values[name] = text.encode()[: width - 3].decode(errors="ignore") + "..."


def _differences(layer: QgsVectorLayer, names: list[str], wanted: _Values) -> _Values:
    """Those of the wanted values that the layer does not hold."""
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    if len(wanted) < layer.featureCount() / 4:  # beyond that, reading them all is quicker
        request.setFilterFids(list(wanted))
    positions = {name: layer.fields().lookupField(name) for name in names}
    held = {feature.id(): feature.attributes() for feature in layer.getFeatures(request)}
    differences = {}
    for feature_id, values in wanted.items():
        if feature_id not in held:
            raise edits.WriteError(layer)
        changed = {
            name: value
            for name, value in values.items()
            if not _same(plain_value(held[feature_id][positions[name]]), value)
        }
        if changed:
            differences[feature_id] = changed
    return differences


def _same(held: object, wanted: object, tolerance: float = 1e-9) -> bool:
    if isinstance(held, (int, float)) and isinstance(wanted, (int, float)):
        return math.isclose(held, wanted, rel_tol=tolerance, abs_tol=tolerance)
    if isinstance(held, str) and isinstance(wanted, str):  # an old shapefile may lack a letter
        return held.strip() == wanted.strip() or not wanted.isascii() and len(held) == len(wanted)
    return held == wanted or held == "" and wanted is None
