"""Writes onto the map only those results that differ from the ones on it."""

from __future__ import annotations

from weakref import WeakKeyDictionary

import pandas as pd
from qgis.core import QgsProject, QgsVectorLayer

from ...engine.doors.plans import OUTPUT_ROLES, ROLES, Layer
from ...engine.doors.results import Results
from ..latest import LATEST
from ..reading.sources import OUTPUT_PROPERTY
from ..writing import edits
from ..writing.attributes import write_results
from ..writing.reserve_style import leave_what_goes_first
from ..writing.tables import swap_rows
from .changes import Changes
from .errors import NeedsWholeRun
from .result_layers import result_layers

# For the content of a layer that Verify added: the key and the feature id of each row.
_PLACED: WeakKeyDictionary[Layer, tuple[list, list]] = WeakKeyDictionary()
_UNPLACED = -1


def recolour(results: Results, changes: Changes, project: QgsProject) -> None:
    """Raises NeedsWholeRun if a layer must be added, removed or copied."""
    shown, layers = LATEST.results, result_layers(project)
    if shown is None or shown.outputs.keys() != results.outputs.keys():
        raise NeedsWholeRun
    try:
        for role, table in results.features.items():
            rows = _rows_to_write(table, shown.features.get(role), role, changes)
            if len(rows):
                write_results(_own_layer(layers, role), ROLES[role], rows)
        for role in results.outputs.keys() & layers.keys():
            _renew_output(layers[role], shown.outputs[role], results.outputs[role])
    except edits.WriteError as error:
        raise NeedsWholeRun from error
    if "anchors" in layers:
        leave_what_goes_first(project, layers["anchors"])
    from_the_run = set(shown.notes)
    from_writing = [note for note in LATEST.notes if note not in from_the_run]
    LATEST.renew(results, (*from_writing, *results.notes))


def _own_layer(layers: dict[str, QgsVectorLayer], role: str) -> QgsVectorLayer:
    if role not in layers or layers[role].customProperty(OUTPUT_PROPERTY):
        raise NeedsWholeRun
    return layers[role]


def _rows_to_write(
    table: pd.DataFrame, shown: pd.DataFrame | None, role: str, changes: Changes
) -> pd.DataFrame:
    """An edited feature is among them, since an edit can carry old results with it."""
    if shown is None or role in changes.whole_layers:
        return table
    if not table.index.equals(shown.index):
        return table
    if not table.columns.equals(shown.columns):  # a reserve is shown, and is to be cleared
        return table
    chosen = table.index.isin(changes.features.get(role, ()))
    for name in table:
        new, old = table[name].to_numpy(), shown[name].to_numpy()
        chosen |= (new != old) & ~(pd.isna(new) & pd.isna(old))
    return table[chosen]


def _renew_output(layer: QgsVectorLayer, shown: Layer, content: Layer) -> None:
    """In a layer that Verify has just filled, the ids rise with the rows."""
    if layer.subsetString() or layer.featureCount() != len(shown):
        raise NeedsWholeRun
    old_keys, old_ids = _PLACED.get(shown) or (_row_keys(shown, {}), sorted(layer.allFeatureIds()))
    known_wkb = {id(shape): key[1] for shape, key in zip(shown.geometries, old_keys)}
    held, keys = dict(zip(old_keys, old_ids)), _row_keys(content, known_wkb)
    ids = [held.pop(key, _UNPLACED) for key in keys]
    new_rows = [row for row, feature_id in enumerate(ids) if feature_id == _UNPLACED]
    gone = list(set(old_ids).difference(ids))
    if new_rows or gone:
        for row, feature_id in zip(new_rows, swap_rows(layer, gone, content, new_rows)):
            ids[row] = feature_id
    _PLACED[content] = keys, ids


def _row_keys(content: Layer, known_wkb: dict[int, bytes]) -> list:
    """`known_wkb` is by the identity of a shape."""
    keys = pd.util.hash_pandas_object(content.attributes, index=False).tolist()
    if not OUTPUT_ROLES[content.role].geometry:
        return keys
    return [
        (key, b"" if shape is None else known_wkb.get(id(shape)) or shape.wkb)
        for key, shape in zip(keys, content.geometries)
    ]
