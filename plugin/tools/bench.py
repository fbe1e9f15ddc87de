"""The plan that the tools work on, kept in step with the project's layers."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer

from ...engine.doors.design import Board, Edits, Feature, link_plan
from ...engine.doors.plans import Plan, depth_model, with_guessed_fields
from ..dialogs.base import wait_cursor
from ..latest import LATEST
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.snapshot import Snapshot
from ..writing.proposed_edits import editing
from ..writing.steps import Step


class Bench:
    def __init__(self, project: QgsProject) -> None:
        self._project = project
        self.board: Board | None = None  # as it was last read
        self._source: PlanLayers | None = None
        self._snapshot: Snapshot | None = None

    def read(self) -> Board:
        """The plan as it is now. What has not changed is not read or linked again."""
        source = project_layers(self._project)
        snapshot, last = Snapshot(source), self._snapshot
        if self.board is None or last is None or not _is_same(snapshot, last):
            self.board = self._verified(snapshot) or self._linked(snapshot)
        self._source, self._snapshot = source, snapshot
        return self.board

    def still_has(self, board: Board) -> bool:
        """Whether the plan is still that of `board`. It is read again only after an edit."""
        was_edited = self._snapshot is None or self._snapshot.watcher.saw_edit
        return (self.read() if was_edited else self.board) is board

    def layer(self, role: str) -> QgsVectorLayer | None:
        ids = {} if self._snapshot is None else self._snapshot.layer_ids
        return self._project.mapLayer(ids.get(role, ""))

    def feature_id(self, feature: Feature) -> int:
        return int(self.read_once().plan.layer(feature.role).attributes.index[feature.row])

    def read_once(self) -> Board:
        return self.board or self.read()

    def apply(self, edits: Edits, title: str) -> Step:
        """Make edits to the board that `read` has just given."""
        edited = edits.applied_to(self.read_once().plan)
        snapshot = self._snapshot or Snapshot(project_layers(self._project))
        with editing(edits, edited, snapshot, self._project, title, self._source) as step:
            return step

    @staticmethod
    def _verified(snapshot: Snapshot) -> Board | None:
        """The latest results have it all, if they hold."""
        results = LATEST.results
        if results is None or LATEST.stale:
            return None
        for role, rows in snapshot.rows.items():
            if rows.ids != results.plan.layer(role).attributes.index.tolist():
                return None
        return Board(results.plan, results.settings, results.analysis.situation.marina)

    def _linked(self, snapshot: Snapshot) -> Board:
        """The survey, which is slow to read, serves only to offer lengths. So it is kept."""
        settings, board, last = snapshot.settings(), self.board, self._snapshot
        with wait_cursor():
            if board is None or last is None or _sources(last) != _sources(snapshot):
                plan = snapshot.plan()
                depths = depth_model(plan.survey, settings)
                return Board(plan, settings, link_plan(plan, depths, settings))
            plan = _with_changed_layers(board.plan, last, snapshot)
            marina = link_plan(plan, board.marina.depths, settings)
            return replace(board, plan=plan, settings=settings, marina=marina)


def _sources(snapshot: Snapshot) -> tuple[set[str], set[Path]]:
    """Its roles and files. A table that is not on the map has a new layer id at each reading."""
    return set(snapshot.layer_ids), snapshot.files


def _is_same(snapshot: Snapshot, last: Snapshot) -> bool:
    return snapshot.rows == last.rows and _sources(snapshot) == _sources(last)


def _with_changed_layers(plan: Plan, last: Snapshot, snapshot: Snapshot) -> Plan:
    for role, rows in snapshot.rows.items():
        if rows != last.rows[role]:
            plan = plan.with_layer(with_guessed_fields(rows.layer())[0])
    return plan
