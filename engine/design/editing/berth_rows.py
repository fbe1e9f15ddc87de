"""A row of berths along one edge of a pontoon or quay."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Array, dot, left_of, norm, unit
from ...errors import MoorCheckError
from ...language import tr
from ...marina.berths import FINGER, STERN_TO
from ...plan.catalog import typical_boat
from ...plan.frame import coordinate_paths
from ..edits import Edits
from ..layout.berths import END_ROOM, SIDE_ROOM
from .board import AREA_ROLES, Board, Feature
from .names import names_after

_STRAIGHT = 0.05  # m by which a vertex may stray from an edge that is still one edge
_TOUCH = 0.05  # m by which a berth may overlap its neighbours


@dataclass(frozen=True, eq=False)
class Edge:
    pontoon: Feature
    start: Array
    along: Array  # a unit vector
    length: float
    outward: Array

    def station(self, point: Array) -> float:
        return float(np.clip(dot(point - self.start, self.along), 0, self.length))

    def at(self, station: float) -> Array:
        return self.start + station * self.along


def edge_between(board: Board, first: Array, second: Array, reach: float) -> Edge:
    """The edge at the first point. At a corner, it is the one that leads to the second."""
    reach = max(reach, board.snap)
    pontoons = board.near(Point(first), reach, ["pontoons"])
    if not pontoons:
        raise MoorCheckError(tr("Start the row on the edge of a pontoon or a quay."))
    sides = [
        (pontoon, LineString(ends))
        for pontoon in pontoons
        for ring in coordinate_paths(board.outline(pontoon).simplify(_STRAIGHT))
        for ends in zip(ring[:-1], ring[1:])
    ]
    nearest = min(side.distance(Point(first)) for _, side in sides)
    pontoon, side = min(
        (pair for pair in sides if pair[1].distance(Point(first)) <= nearest + reach),
        key=lambda pair: pair[1].distance(Point(first)) + pair[1].distance(Point(second)),
    )
    start, end = np.array(side.coords)
    along = unit(end - start)
    beside = Point((start + end) / 2 + 2 * _STRAIGHT * left_of(along))
    outward = left_of(along) * (-1 if board.outline(pontoon).contains(beside) else 1)
    return Edge(pontoon, start, along, side.length, outward)


def row_outlines(
    board: Board, edge: Edge, first: Array, second: Array, loa: float
) -> list[BaseGeometry]:
    """As many berths as fit, from the first point on. Places that are taken are passed over."""
    width = float(typical_boat("beam", np.array(loa))) + SIDE_ROOM
    if np.isnan(width):
        raise MoorCheckError(
            tr("The catalog has no boat of that length, so draw these berths by hand.")
        )
    start, end = edge.station(first), edge.station(second)
    step, out = np.sign(end - start) * width, (loa + END_ROOM) * edge.outward
    outlines = []
    for number in range(int((abs(end - start) + _TOUCH) / width)):
        near, far = edge.at(start + number * step), edge.at(start + (number + 1) * step)
        outline = Polygon([near, far, far + out, near + out])
        if not board.near(outline.buffer(-2 * _TOUCH), 0.0, AREA_ROLES):
            outlines.append(outline)
    return outlines


def new_berths(board: Board, edge: Edge, outlines: list[BaseGeometry], loa: float) -> Edits:
    """A boat's beam, draught and height stay empty, so that Verify lists them as assumptions."""
    if not outlines:
        raise MoorCheckError(
            tr("There is no room for a berth there. Choose a longer stretch of free edge.")
        )
    middle = np.array(outlines[0].centroid.coords[0])
    beside = board.near(board.outline(edge.pontoon), board.snap, ["berths"])
    model = min(beside, key=lambda berth: float(norm(board.centre(berth) - middle)), default=None)
    prefix = board.cell(edge.pontoon, "name") or "B"
    edits = Edits()
    for outline, name in zip(outlines, names_after(board, "berths", model, f"{prefix}.")):
        edits.add(
            "berths", outline, name=name, loa=float(loa), mooring=_mooring(board, edge, outline)
        )
    return edits


def _mooring(board: Board, edge: Edge, outline: BaseGeometry) -> str:
    beside = set(board.near(outline, board.snap, ["pontoons"])) - {edge.pontoon}
    return FINGER if any(board.cell(each, "kind") == "finger" for each in beside) else STERN_TO
