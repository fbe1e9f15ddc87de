"""The tools of two clicks: a mooring, and a row of berths."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapMouseEvent
from qgis.PyQt.QtWidgets import QDoubleSpinBox
from shapely.geometry import LineString, Point

from ...engine.doors.basics import tr, translatable
from ...engine.doors.design import (
    Edits,
    edge_between,
    end_at,
    listed,
    new_berths,
    new_mooring,
    row_outlines,
)
from ...engine.doors.plans import Array, built_in_table, norm
from ..session import Session
from .base import Tool
from .outcome import make

_SHORTEST_BOAT = 4.0  # m


class _TwoClickTool(Tool):
    _first: QgsPointXY | None = None  # on the map, since the plan may be read again meanwhile

    def show_between(self, first: Array, second: Array) -> None:
        """Before the first click, both are the cursor."""
        raise NotImplementedError

    def add_between(self, first: Array, second: Array) -> None:
        raise NotImplementedError

    def reset(self) -> None:
        self._first = None
        super().reset()

    def hover(self, event: QgsMapMouseEvent) -> None:
        cursor = self._cursor(event)
        self.preview.draw()
        self.show_between(*self.local(cursor if self._first is None else self._first, cursor))

    def press(self, event: QgsMapMouseEvent) -> None:
        first, cursor = self._first, self._cursor(event)
        if first is None:
            self._first = cursor
            self.show_between(*self.local(cursor, cursor))
        else:
            self.reset()
            self.add_between(*self.local(first, cursor))

    def _cursor(self, event: QgsMapMouseEvent) -> QgsPointXY:
        return self.snapped(self.toMapCoordinates(event.originalPixelPoint()))


class MooringTool(_TwoClickTool):
    HINT = translatable("Click on a pontoon or a buoy, and then where the anchor goes.")

    def show_between(self, first: Array, second: Array) -> None:
        ends = np.array([end_at(self.board, point, self.reach).point for point in (first, second)])
        self.show_paths([ends, ends[:1], ends[1:]])
        if self._first is not None:
            self.hint.say(tr("{span:.1f} m in plan", span=float(norm(ends[1] - ends[0]))))

    def add_between(self, first: Array, second: Array) -> None:
        board = self.board
        mooring = new_mooring(board, *(end_at(board, at, self.reach) for at in (first, second)))
        names = listed(_new_names(mooring.edits))
        if mooring.model is None:
            done = tr("Added {names}, with no size yet.", names=names)
        else:
            done = tr(
                "Added {names}, sized like {model}.", names=names, model=board.name(mooring.model)
            )
        added = mooring.edits.added
        only = [f"{role}:{new.cells['name']}" for role in added for new in added[role]]
        size = {tr("Size"): partial(self.session.trigger, "size", only)}
        make(self.session, mooring.edits, tr("Add mooring"), done, size)


class BerthRowTool(_TwoClickTool):
    HINT = translatable("Click at both ends of the row, on one edge. Boat length:")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.loa = QDoubleSpinBox()
        self.loa.setRange(_SHORTEST_BOAT, float(built_in_table("boats")["loa"].max()))
        self.loa.setDecimals(1)
        self.loa.setSuffix(" m")
        self.loa.setValue(self.board.settings["layout.loa"])
        self.loa.setAccessibleName(tr("Length overall"))
        self.hint.row.addWidget(self.loa)

    def show_between(self, first: Array, second: Array) -> None:
        edge = edge_between(self.board, first, second, self.reach)
        outlines = row_outlines(self.board, edge, first, second, self.loa.value())
        ends = np.array([edge.at(edge.station(point)) for point in (first, second)])
        self.show_shapes([*outlines, LineString(ends), *map(Point, ends)])

    def add_between(self, first: Array, second: Array) -> None:
        board, loa = self.board, self.loa.value()
        edge = edge_between(board, first, second, self.reach)
        edits = new_berths(board, edge, row_outlines(board, edge, first, second, loa), loa)
        done = tr(
            "Added {names}, for boats of {loa:g} m.", names=listed(_new_names(edits)), loa=loa
        )
        lay_out = {tr("Lay out…"): partial(self.session.trigger, "layout")}
        make(self.session, edits, tr("Add berths"), done, lay_out)


def _new_names(edits: Edits) -> list[str]:
    return [new.cells["name"] for features in edits.added.values() for new in features]
