"""Move or turn a group of features. The lines that are made fast to it follow."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array
from ..edits import Edits
from ..motion import Motion, Shift
from .board import Board, Feature, Fixing
from .lengths import Reach, equally_slack, reach_of, rise_of


@dataclass(frozen=True, eq=False)
class Move:
    board: Board
    group: set[Feature]  # those that move whole

    @cached_property
    def lines(self) -> dict[Feature, Array | None]:
        """The points of each line that follow; None where all its fixings do."""
        lines: dict[Feature, Array | None] = {}
        for line in sorted({line for each in self.group for line in self.board.lines_of(each)}):
            fixings = self.board.fixings(line)
            taken = [fixing.point for fixing in fixings if fixing.holder in self.group]
            lines[line] = None if len(taken) == len(fixings) else np.array(taken)
        return lines

    def shifts(self, motion: Motion) -> dict[Feature, Shift]:
        whole = dict.fromkeys(sorted(self.group), Shift(motion))
        return {**whole, **{line: Shift(motion, only) for line, only in self.lines.items()}}

    def edits(self, motion: Motion) -> Edits:
        """A line with a given length gets one that is as slack, unless it is locked."""
        edits, board = Edits(), self.board
        for feature, shift in self.shifts(motion).items():
            edits.moved[feature.role][feature.row] = shift
            heading = board.cell(feature, "heading")
            if heading is not None and motion.turn:
                turned = round(heading - math.degrees(motion.turn), 1) % 360
                edits.change(*feature, heading=turned)
        for line, only in self.lines.items():
            length = board.cell(line, "length_m")
            if length is not None and not board.cell(line, "locked"):
                after = self._reach(line, Shift(motion, only))
                new_length = equally_slack(length, reach_of(board, line), after)
                if new_length != round(length, 2):
                    edits.change(*line, length_m=new_length)
        return edits

    def with_typed_depths(self) -> list[Feature]:
        """The anchors whose depth was given for the place that they leave."""
        return [each for each in sorted(self.group) if self.board.cell(each, "depth_m") is not None]

    def _reach(self, line: Feature, shift: Shift) -> Reach:
        def place(fixing: Fixing) -> Array:
            return shift.of(fixing.point[None])[0]

        span = shift.of_shape(self.board.outline(line)).length
        return Reach(span, rise_of(self.board, line, place))
