"""Move and Turn: drag a feature, and all that is made fast to it follows."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapMouseEvent
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QApplication

from ...engine.doors.basics import WARNING, MoorCheckError, Note, tr, tr_count, translatable
from ...engine.doors.design import (
    POINT_ROLES,
    Board,
    Edits,
    Feature,
    Motion,
    Move,
    Shift,
    group_of,
    listed,
)
from ...engine.doors.plans import Array, coordinate_paths, cross, dot, norm
from .base import Tool, has_shift
from .outcome import make

_TURN_STEP = 5.0  # degrees, with Ctrl held


@dataclass(frozen=True, eq=False)
class _Load:
    """What one drag carries."""

    move: Move
    paths: list[tuple[Array, Array | None]]  # for the preview: vertices, and those that move
    ids: set[tuple[str, int]]  # of layers and features, which are not snapped to


class MoveTool(Tool):
    HINT = translatable(
        "Drag an anchor, a buoy, a berth or a pontoon. Hold Shift to take its anchors along."
    )
    TITLE = translatable("Move")
    _grabbed: Feature | None = None

    def reset(self) -> None:
        self._grabbed = None
        self._loads: dict[bool, _Load] = {}  # by whether the anchors go along
        super().reset()

    def press(self, event: QgsMapMouseEvent) -> None:
        self.reset()
        self._board, self._pixel = self.board, QPoint(event.originalPixelPoint())
        self._grabbed = self._under(event)
        if self._grabbed is not None:
            self._origin = self._handle(self._grabbed, event)

    def hover(self, event: QgsMapMouseEvent) -> None:
        if self._grabbed is None:
            self.show_features(filter(None, [self._under(event)]))
        elif self._has_moved(event):
            load = self._load(self._grabbed, has_shift(event))
            motion = self._motion(self._grabbed, load, event)
            self.show_paths([Shift(motion, only).of(path) for path, only in load.paths])
            self.hint.say(self._describe(self._grabbed, motion))

    def release(self, event: QgsMapMouseEvent) -> None:
        grabbed = self._grabbed
        if grabbed is None or not self._has_moved(event):
            self.reset()
            return
        load = self._load(grabbed, has_shift(event))
        motion = self._motion(grabbed, load, event)
        self.reset()
        if not self.bench.still_has(self._board):
            raise MoorCheckError(tr("The plan changed during the drag, so nothing was moved."))
        self._make(load.move, load.move.edits(motion), self._describe(grabbed, motion))

    def _under(self, event: QgsMapMouseEvent) -> Feature | None:
        point = self.pointed(event)
        return self.board.at(point, self.reach, POINT_ROLES, ["pontoons"], ["berths"])

    def _handle(self, grabbed: Feature, event: QgsMapMouseEvent) -> Array:
        """The point that goes to the cursor: a point's middle, a near corner, or the click."""
        if grabbed.role in POINT_ROLES:
            return self.board.centre(grabbed)
        point = self.pointed(event)
        corners = np.concatenate(
            coordinate_paths(self.board.plan.shapes[grabbed.role][grabbed.row])
        )
        gaps = norm(corners - point)
        return corners[gaps.argmin()] if gaps.min() <= self.reach else point

    def _has_moved(self, event: QgsMapMouseEvent) -> bool:
        travel = (event.originalPixelPoint() - self._pixel).manhattanLength()
        return bool(self._loads) or travel >= QApplication.startDragDistance() / 2

    def _load(self, grabbed: Feature, with_anchors: bool) -> _Load:
        if with_anchors not in self._loads:
            board = self._board
            move = Move(board, group_of(board, grabbed, with_anchors))
            shifts = move.shifts(Motion(np.zeros(2)))
            paths = [
                (path, shift.only)
                for feature, shift in shifts.items()
                for path in coordinate_paths(shift.of_shape(board.outline(feature)))
            ]
            layers = {feature: self.bench.layer(feature.role) for feature in shifts}
            ids = {(x.id(), self.bench.feature_id(f)) for f, x in layers.items() if x is not None}
            self._loads[with_anchors] = _Load(move, paths, ids)
        return self._loads[with_anchors]

    def _target(self, load: _Load, event: QgsMapMouseEvent) -> Array:
        cursor: QgsPointXY = self.toMapCoordinates(event.originalPixelPoint())
        return self.local(self.snapped(cursor, load.ids))[0]

    def _motion(self, grabbed: Feature, load: _Load, event: QgsMapMouseEvent) -> Motion:
        return Motion(self._target(load, event) - self._origin)

    def _describe(self, grabbed: Feature, motion: Motion) -> str:
        distance = float(norm(motion.step))
        return tr(
            "{feature} is moved by {distance:.2f} m.",
            feature=_title(self._board, grabbed),
            distance=distance,
        )

    def _make(self, move: Move, edits: Edits, done: str) -> None:
        board = move.board
        recut = [f for f in move.lines if "length_m" in edits.changed[f.role].get(f.row, ())]
        names = [f"{f.role}:{board.name(f)}" for f in sorted(_stretched(move))]
        buttons = {tr("Size again"): partial(self.session.trigger, "size", names)} if names else {}
        if recut:
            done += " " + _lengths_text(board, edits, recut)
            old = [(f.role, self.bench.feature_id(f), board.cell(f, "length_m")) for f in recut]
            buttons = {**buttons, tr("Keep the old lengths"): partial(self._restore_lengths, old)}
        make(self.session, edits, tr(self.TITLE), done, buttons, _depth_notes(move))

    def _restore_lengths(self, old: list[tuple[str, int, float]]) -> None:
        with self.session.refusals_shown():
            plan, edits = self.bench.read().plan, Edits()
            for role, feature_id, length in old:
                ids = plan.layer(role).attributes.index
                if feature_id in ids:
                    edits.change(role, ids.get_loc(feature_id), length_m=length)
            make(self.session, edits, tr("Keep the old lengths"), tr("The old lengths are back."))


class TurnTool(MoveTool):
    HINT = translatable(
        "Drag a pontoon or a berth round its middle. Hold Shift to take its anchors along, and "
        "Ctrl to turn in steps of 5°."
    )
    TITLE = translatable("Turn")

    def _under(self, event: QgsMapMouseEvent) -> Feature | None:
        return self.board.at(self.pointed(event), self.reach, ["pontoons"], ["berths"])

    def _motion(self, grabbed: Feature, load: _Load, event: QgsMapMouseEvent) -> Motion:
        pivot = self._board.centre(grabbed)
        before, after = self._origin - pivot, self._target(load, event) - pivot
        turn = math.degrees(math.atan2(cross(before, after), dot(before, after)))
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            turn = round(turn / _TURN_STEP) * _TURN_STEP
        return Motion(np.zeros(2), math.radians(turn), pivot)

    def _describe(self, grabbed: Feature, motion: Motion) -> str:
        return tr(
            "{feature} is turned by {angle:.1f}°.",
            feature=_title(self._board, grabbed),
            angle=abs(math.degrees(motion.turn)),
        )


def _title(board: Board, feature: Feature) -> str:
    return board.plan.layer(feature.role).full_name(feature.row)


def _stretched(move: Move) -> set[Feature]:
    """The lines that changed their shape, and the anchors that hold them."""
    lines = {line for line, only in move.lines.items() if only is not None}
    holders = {holder for line in lines for holder in move.board.holders(line)}
    return lines | {holder for holder in holders if holder.role == "anchors"}


def _lengths_text(board: Board, edits: Edits, recut: list[Feature]) -> str:
    if len(recut) > 1:
        return tr_count(
            "{count} line has a new length, and the same slack.",
            "{count} lines have new lengths, and the same slack.",
            count=len(recut),
        )
    (line,) = recut
    return tr(
        "{feature} goes from {old:.2f} m to {new:.2f} m.",
        feature=_title(board, line),
        old=board.cell(line, "length_m"),
        new=edits.changed[line.role][line.row]["length_m"],
    )


def _depth_notes(move: Move) -> list[Note]:
    names = listed(map(move.board.name, move.with_typed_depths()))
    text = tr("The depth typed for {names} is that of the old place. Check it.", names=names)
    return [Note(WARNING, text)] if names else []
