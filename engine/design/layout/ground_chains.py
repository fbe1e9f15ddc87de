"""Ground chains ahead of the rows. Rows that face each other share one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point

from ...arrays import Array, Indices, Mask, dot, left_of, norm, unit
from ...geometry import Paths
from ...plan.frame import coordinate_paths
from ...progress import Progress
from ..shapes import Shapes
from .berths import LEAST_BOW_LINE
from .water import BLOCK_GAP, Water

# A bow line's usual reach is the greater of these, so that it lifts its blocks little.
_IN_BOAT_LENGTHS, _IN_DEPTHS = 0.9, 2.5
_STRETCH = 1.6  # times the usual reach, to which a boat goes for a chain that it can share
_OTHER_REACHES = (1.0, 0.8, 1.25, 0.6, 0.4)  # tried in turn
_SQUARE_ON = 0.8  # least cosine between a bow line and the normal to its chain
_FEWEST_BOATS = 2  # to a span; one boat's span is so short and taut that its blocks need more
_WIDEST_GAP = 12.0  # m between two boats on one chain


@dataclass(frozen=True, eq=False)
class Bows:
    """The boats that need a ground chain."""

    point: Array
    direction: Array
    width: Array
    loa: Array
    row: Indices  # boats in line abreast have the same number


@dataclass(frozen=True, eq=False)
class GroundChain:
    start: Array
    end: Array
    first_edge: float  # m along it, to a boundary between two berths of its row
    pitch: float  # m, the width of those berths
    loa: float  # m, of its longest boat

    def inner_blocks(self, spacing: float, water: Water) -> list[Array]:
        """Between berths, so that spans carry as many boats each and their pulls cancel."""
        length, along = norm(self.end - self.start), unit(self.end - self.start)
        span = self.pitch * max(spacing // self.pitch, _FEWEST_BOATS)
        shortest = max((_FEWEST_BOATS - 0.5) * self.pitch, BLOCK_GAP)
        blocks = []
        stations: Array = np.arange(self.first_edge % span, length - shortest, span)
        for station in stations[stations >= shortest]:
            position = self.start + along * station
            if water.takes_block(position):
                water.blocks.add(Point(position), None)
                blocks.append(position)
        return blocks


class GroundChainPlanner:
    """Adds the chains and their end blocks to the water."""

    def __init__(self, bows: Bows, water: Water) -> None:
        self._bows, self._water = bows, water
        self._longest = water.settings["berth.reach"] - 0.1
        depth = np.nan_to_num(water.depths.at(bows.point) + water.high)
        usual = np.maximum(_IN_BOAT_LENGTHS * bows.loa, _IN_DEPTHS * depth)
        self._usual = np.minimum(usual, self._longest)
        self._to_boats = self._sight(water.berths, 2 * self._longest)
        self._open = np.minimum(self._to_boats, self._sight(water.decks, self._longest))
        stretched = np.minimum(self._usual * _STRETCH, self._longest)
        self._farthest = np.minimum(stretched, self._open - LEAST_BOW_LINE)

    def lay(self, progress: Progress) -> list[GroundChain]:
        laid: list[GroundChain] = []
        rows = np.unique(self._bows.row)
        for done, row in enumerate(rows):
            progress(done / len(rows))
            while chain := self._best_chain(self._bows.row == row):
                laid.append(chain)
                self._water.ground_chains.add(LineString([chain.start, chain.end]), None)
                for position in (chain.start, chain.end):
                    self._water.blocks.add(Point(position), None)
        return laid

    def held(self) -> Mask:
        return self._sight(self._water.ground_chains, self._longest) < self._open

    def alone(self) -> Mask:
        """By bow: no other lies to its chain."""
        chains, bows = self._water.ground_chains.entries, self._bows
        paths = Paths([np.array(line.coords) for line, _ in chains])
        met = paths.crossings(bows.point, bows.direction, self._longest).nearest()
        alone = np.zeros(len(bows.point), dtype=bool)
        alone[met.seeker] = np.bincount(met.owner)[met.owner] == 1
        return alone

    def serves(self, start: Array, end: Array, bows: Bows) -> bool:
        """Whether a chain lies ahead of any of some bows."""
        met = Paths([np.array([start, end])]).crossings(bows.point, bows.direction, self._longest)
        return len(met.seeker) > 0

    def _sight(self, shapes: Shapes, reach: float) -> Array:
        """How far ahead of each bow the first of some shapes is."""
        paths = Paths([path for shape, _ in shapes.entries for path in coordinate_paths(shape)])
        bows, start = self._bows, 0.01  # clear of the boat's own berth
        met = paths.crossings(bows.point + bows.direction * start, bows.direction, reach - start)
        return met.distances(len(bows.point)) + start

    def _best_chain(self, row: Mask) -> GroundChain | None:
        """The chain that serves most of a row's waiting boats."""
        waiting = self._sight(self._water.ground_chains, self._longest) > self._farthest + 1e-3
        mine = np.flatnonzero(row & waiting)
        if not len(mine):
            return None
        usual, middle = np.median(self._usual[mine]), self._to_boats[mine].min() / 2
        reach = middle if middle <= self._farthest[mine].max() else usual
        best, most = None, 0
        for factor in _OTHER_REACHES:
            chain, served = self._chain_at(mine, waiting, reach * factor)
            if served > most:
                best, most = chain, served
            if most == len(mine):
                break
        return best

    def _chain_at(
        self, mine: Indices, waiting: Mask, reach: float
    ) -> tuple[GroundChain | None, int]:
        """The best chain at that reach from a row, and how many of the row it serves."""
        bows = self._bows
        normal = bows.direction[mine[0]]
        axis, foremost = left_of(normal), mine[dot(bows.point[mine], normal).argmax()]
        origin = bows.point[foremost] + normal * reach
        cosine = dot(bows.direction, normal)
        square_on = np.abs(cosine) >= _SQUARE_ON
        distance = dot(origin - bows.point, normal) / np.where(square_on, cosine, np.nan)
        lands = waiting & (distance >= LEAST_BOW_LINE) & (distance <= self._farthest + 1e-6)
        station = dot(bows.point + bows.direction * distance[:, None] - origin, axis)
        landing = np.flatnonzero(lands)[np.argsort(station[lands])]
        line = _Line(origin, axis, self._water)
        best, most = None, 0
        for group in line.free_groups(landing, station, mine):
            ends = line.end_stations(station[group], bows.width[group] / 2)
            served = np.intersect1d(group, mine)
            served = served[(station[served] > ends[0]) & (station[served] < ends[1])]
            if len(served) > most:
                pitch = float(bows.width[served[0]])
                edge = float(station[served].min() - pitch / 2 - ends[0])
                loa = float(bows.loa[group].max())
                best = GroundChain(line.at(ends[0]), line.at(ends[1]), edge, pitch, loa)
                most = len(served)
        return best, most


@dataclass(frozen=True, eq=False)
class _Line:
    """Where a ground chain might lie."""

    origin: Array
    axis: Array
    water: Water

    def at(self, station: float) -> Array:
        return self.origin + self.axis * station

    def free_groups(self, boats: Indices, station: Array, wanted: Indices) -> list[Indices]:
        """Runs of boats, in order along the line, between which a chain can lie."""
        groups = []
        for close in np.split(boats, np.flatnonzero(np.diff(station[boats]) > _WIDEST_GAP) + 1):
            if np.isin(close, wanted).any():
                free = [self._is_free(*pair) for pair in zip(station[close], station[close[1:]])]
                groups += np.split(close, np.flatnonzero(np.logical_not(free)) + 1)
        return groups

    def end_stations(self, stations: Array, half_widths: Array) -> tuple[float, float]:
        """As far out as blocks can go, past the outer boats. NaN if there is no such place."""
        first = self._end(stations, -half_widths)
        last = self._end(stations[::-1], half_widths[::-1])
        return (first, last) if last - first > BLOCK_GAP else (np.nan, np.nan)

    def _end(self, stations: Array, steps: Array) -> float:
        for station, step in zip(stations, steps):
            least = np.copysign(max(abs(step), BLOCK_GAP / 2 + 0.01), step)
            for end in (station + least, station + step / 3):
                if self.water.takes_block(self.at(end)) and self._is_free(station, end):
                    return float(end)
        return np.nan

    def _is_free(self, first: float, last: float) -> bool:
        water, start, end = self.water, self.at(first), self.at(last)
        stretch, room = LineString([start, end]), water.clear_of_blocks
        return bool((water.along(start, end) > 0).all()) and not (
            water.decks.meets(stretch, room)
            or water.blocks.meets(stretch, room)
            or water.ground_chains.meets(stretch, room)
            or water.berths.meets(stretch, LEAST_BOW_LINE - 0.1)
            or water.bow_lines.meets(stretch)
        )
