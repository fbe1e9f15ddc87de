"""The two kinds of live run. `compute` is for any thread, and the rest for the main one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from qgis.core import QgsProject, QgsVectorLayer

from ...engine.doors.basics import Progress
from ...engine.doors.plans import SURVEY_MARGIN, Layer, Plan, to_geometry, with_guessed_fields
from ...engine.doors.results import Early, Results, reverify
from ..reading.features import FeatureReader, Rows
from ..reading.plan_layers import PlanLayers
from ..reading.snapshot import Snapshot
from ..writing import edits
from ..writing.publish import publish
from .changes import Changes
from .errors import NeedsWholeRun
from .recolour import recolour

_GROWTH = 25.0  # m by which the drawing may spread before its survey is read again


@dataclass(frozen=True)
class Baseline:
    """What the next edit is checked from."""

    results: Results
    rows: Mapping[str, Rows]  # by role, as they were read for those results
    window: tuple[float, float, float, float]  # of the survey that was read


class WholeRun:
    """Reads and verifies the whole plan, as Verify does."""

    def __init__(self, project: QgsProject, source: PlanLayers) -> None:
        self._project = project
        self._snapshot = Snapshot(source)

    def compute(self, progress: Progress, early: Early | None = None) -> Baseline:
        plan = self._snapshot.plan(progress)
        results = reverify(None, plan, self._snapshot.settings(), progress, early)
        return Baseline(_with_outputs(results), self._snapshot.rows, plan.survey_window())

    def show(self, baseline: Baseline) -> None:
        with edits.outside_undo_stack():
            publish(baseline.results, self._snapshot, self._project)


class PartialRun:
    """Reads only what changed, and writes only the results that changed with it."""

    def __init__(self, project: QgsProject, baseline: Baseline, changes: Changes) -> None:
        if changes.everything or not changes.roles <= set(baseline.rows) - {"settings"}:
            raise NeedsWholeRun
        self._project, self._baseline, self._changes = project, baseline, changes
        self._rows = {
            role: _read_again(
                changes.layers[role],
                baseline.rows[role],
                None if role in changes.whole_layers else changes.features[role],
            )
            for role in changes.roles
        }

    def compute(self, progress: Progress, early: Early | None = None) -> Baseline:
        baseline, plan = self._baseline, self._baseline.results.plan
        for role, rows in self._rows.items():
            if rows != baseline.rows[role]:
                plan = _with_rows(plan, baseline.rows[role], rows, baseline.window)
        if plan is baseline.results.plan:
            return baseline
        results = reverify(baseline.results, plan, baseline.results.settings, progress, early)
        return replace(
            baseline, results=_with_outputs(results), rows={**baseline.rows, **self._rows}
        )

    def show(self, baseline: Baseline) -> None:
        with edits.outside_undo_stack():
            recolour(baseline.results, self._changes, self._project)


def _with_outputs(results: Results) -> Results:
    """They are made at their first use, which should not fall to the main thread."""
    _ = results.outputs
    return results


def _read_again(layer: QgsVectorLayer, old: Rows, ids: set[int] | None) -> Rows:
    """`ids` are the only features that changed; None if others may have."""
    reader = FeatureReader(old.heading.role, layer, old.heading.field_map)
    if reader.heading != old.heading or not old.ids or not layer.featureCount():
        raise NeedsWholeRun
    if ids is None:
        return reader.read()
    changed = reader.read(ids=ids)
    if set(changed.ids) != ids or not ids <= set(old.ids):
        return reader.read()
    rows = Rows(old.heading, old.ids, list(old.cells), list(old.shapes))
    positions = {feature_id: row for row, feature_id in enumerate(old.ids)}
    for feature_id, cells in zip(changed.ids, changed.cells):
        rows.cells[positions[feature_id]] = cells
    for feature_id, shape in zip(changed.ids, changed.shapes):
        rows.shapes[positions[feature_id]] = shape
    return rows


def _with_rows(plan: Plan, old: Rows, rows: Rows, window: tuple[float, ...]) -> Plan:
    role = rows.heading.role
    layer = with_guessed_fields(_layer(rows, old, plan.layers[role]))[0]
    if rows.shapes == old.shapes:
        return replace(plan, layers={**plan.layers, role: layer})
    plan, known = plan.with_layer(layer), set(old.shapes)
    for shape, placed in zip(rows.shapes, plan.shapes.get(role, ())):
        if shape not in known and (placed is None or not _is_surveyed(placed.bounds, window)):
            raise NeedsWholeRun
    return plan


def _layer(rows: Rows, old: Rows, old_layer: Layer) -> Layer:
    """Shapes that are as they were are not parsed again."""
    parsed = dict(zip(old.shapes, old_layer.geometries))
    shapes = [parsed[shape] if shape in parsed else to_geometry(shape) for shape in rows.shapes]
    return replace(rows.layer(with_geometries=False), geometries=shapes)


def _is_surveyed(bounds: tuple[float, ...], window: tuple[float, ...]) -> bool:
    gaps = [
        bounds[0] - window[0],
        bounds[1] - window[1],
        window[2] - bounds[2],
        window[3] - bounds[3],
    ]
    return min(gaps) >= SURVEY_MARGIN - _GROWTH
