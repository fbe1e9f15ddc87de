"""The water of the basin, and what has taken room in it so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Array, left_of, norm
from ...checks.pontoons import DEPTH_SPACING
from ...geometry import Rectangles
from ...marina.berths import ALONGSIDE, SWING
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...mechanics.cases import water_levels
from ...plan.plan import Plan
from ...plan.settings import Settings
from ..docks import GANGWAY
from ..shapes import Shapes
from .bed import Bed

BLOCK_GAP = 3.3  # m between the centres of two blocks, so that large ones do not touch
_BLOCK_REACH = 1.5  # m round a block's centre, kept clear of decks and of other chains
_USUAL_BLOCK_HEIGHT = 0.7  # m, where the catalog gives none
_SLACK = 0.6  # m that a chain's top is allowed for moving before the chain is straight
_PILE_RADIUS = 0.3  # m, of the room that one takes
_USUAL_SCOPE = 4.0  # depths, for a buoy's chain of unknown length
_GRID_REACH = 1.5  # m from the land, within which the grid of depths is blurred by it
_KEEL_MARGIN = 1.05
_STEEPEST_SHARE = 0.75  # of the slope on which a block would fail under its own weight


@dataclass(frozen=True, eq=False)
class Hull:
    outline: BaseGeometry
    draught: float


@dataclass(frozen=True, eq=False)
class Leg:
    """A pontoon's chain, from its top to its block."""

    top: Array
    foot: Array
    depth: float  # m at the block
    length: float = np.nan

    @cached_property
    def ends(self) -> Array:
        return np.array([self.top, self.foot])

    @cached_property
    def line(self) -> BaseGeometry:
        return LineString(self.ends)


class Water:
    """Starts with what the user drew."""

    def __init__(self, plan: Plan, marina: Marina, settings: Settings, bed: Bed) -> None:
        self.bed, self._land = bed, Shapes((shape, None) for shape in marina.land.shapes)
        self.settings, self.body_of = settings, marina.pontoons.body
        self.is_gangway = [kind == GANGWAY for kind in marina.pontoons.items.texts("kind")]
        self.depths, (self.low, self.high) = marina.depths, water_levels(self.settings)[[0, -1]]
        self.clear_of_blocks = max(_BLOCK_REACH, 2 * self.settings["snap"])
        heights = marina.catalog.blocks["height_m"].to_numpy(dtype=float)
        self.block_height = float(np.fmax.reduce(heights, initial=_USUAL_BLOCK_HEIGHT))
        factor = self.settings["block.required"] * self.settings["block.resistance_factor"]
        self._steepest = _STEEPEST_SHARE * self.settings["block.friction"] / factor
        self.decks = Shapes((p.polygon, i) for i, p in enumerate(marina.pontoons.items.parts))
        self.blocks = _points(marina.blocks.position)
        drawn = _lines(part.vertices for part in marina.chains.items.parts)
        self.chains = Shapes((line, NONE) for line, _ in drawn.entries)  # with a new one's body
        self.ground_chains = _lines(marina.spans.ends)
        self.bow_lines = _lines(np.stack([marina.bow_lines.start, marina.bow_lines.finish], axis=1))
        self.legs: Shapes[Leg] = Shapes()
        self.hulls: Shapes[Hull] = Shapes()
        self.berths = _points(marina.buoys.position)  # and all else that a boat must keep out of
        self.fairways: Shapes[None] = Shapes()
        self.navigated: Shapes[float] = Shapes()  # with the depth of water that its boat needs
        self.piles = [pile.centroid for pile in plan.shapes.get("piles", ()) if pile]
        for pile in self.piles:
            self.blocks.add(pile, None)
            if not self.decks.meets(pile, settings["snap"]):
                self.berths.add(pile.buffer(_PILE_RADIUS, 2), None)
        self._add_drawn_boats(marina)
        self._add_swing_circles(marina)
        legs, lengths = marina.legs, marina.chains.given_length
        for top, block, chain in zip(legs.attachment, legs.block, legs.chain):
            leg = Leg(
                top, marina.blocks.position[block], marina.blocks.depth[block], lengths[chain]
            )
            self.legs.add(leg.line, leg)

    def is_afloat(self, pontoon: int) -> bool:
        return bool(self.body_of[pontoon] != NONE)

    def needed_depth(self, draught: float) -> float:
        """[m] of water that a boat needs, in a calm."""
        ratio = self.settings["berth.clearance_ratio"]
        return draught + max(self.settings["berth.clearance"], ratio * draught)

    def at_low_water(self, points: Array) -> Array:
        """From the grid, but from the survey itself at its edge and at the shore."""
        depths = self.bed.range_at(points)[:, 0]
        if np.isnan(depths).any() or self._land.meets(points, _GRID_REACH):
            depths = self.depths.least_at(points)
        return depths + self.low

    def along(self, start: Array, end: Array) -> Array:
        """Depths at low water along a line."""
        count = int(norm(end - start) / DEPTH_SPACING) + 2
        return self.bed.range_at(np.linspace(start, end, count))[:, 0] + self.low

    def add_boat(self, berth: BaseGeometry, hull: Hull, fairway: BaseGeometry | None) -> None:
        self.berths.add(berth, None)
        self.hulls.add(hull.outline, hull)
        self.navigated.add(berth, self.needed_depth(hull.draught))
        if fairway is not None:
            self.fairways.add(fairway, None)
            self.navigated.add(fairway, self.needed_depth(hull.draught))

    def takes_block(self, position: Array) -> bool:
        """It is surveyed all round, not too steep, clear of everything, and under every keel."""
        reach = self.clear_of_blocks
        if self.blocks.meets(position, BLOCK_GAP) or self.chains.meets(position, reach):
            return False
        if self.decks.meets(position, reach):
            return False
        around = position + _BLOCK_REACH * np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)])
        depths = self.bed.range_at(around)[:, 0] + self.low
        cover = depths.min() - self.block_height
        slope = norm(depths[[1, 3]] - depths[[2, 4]]) / (2 * _BLOCK_REACH)
        if not cover > 0 or slope > self._steepest:
            return False
        return not any(cover < needed for needed in self.navigated.near(position, _BLOCK_REACH))

    def clears(self, leg: Leg, hull: Hull) -> bool:
        """The keel clears the chain even when that is pulled straight, at low water."""
        under = leg.line.intersection(hull.outline)
        if under.is_empty:
            return True
        length = np.hypot(norm(leg.top - leg.foot) + _SLACK, leg.depth + self.high)
        rise = leg.depth + self.low - self.block_height  # the chain starts at the block's ring
        reach = np.sqrt(np.fmax(length, leg.length) ** 2 - rise**2)
        return not under.distance(Point(leg.top)) * rise / reach < hull.draught * _KEEL_MARGIN

    def _add_drawn_boats(self, marina: Marina) -> None:
        berths, boats = marina.berths, marina.boats
        bows, hulls = berths.outer_end(), boats.hull.corners()
        for item, part in enumerate(berths.items.parts):
            if part.polygon is None or not np.isfinite(hulls[item]).all():
                continue
            way = self.settings["berth.fairway"] * boats.hull.length[item]
            fairway = strip(bows[item], berths.lie.axis[item], 0.05, way, berths.lie.width[item])
            leaves_ahead = berths.mooring[item] not in (ALONGSIDE, SWING)
            hull = Hull(Polygon(hulls[item]), boats.draught[item])
            self.add_boat(part.polygon, hull, fairway if leaves_ahead else None)

    def _add_swing_circles(self, marina: Marina) -> None:
        """As wide as they could be: the chain is taken as lying flat."""
        legs, depth = marina.legs, np.nan_to_num(marina.blocks.depth + self.high)
        for berth in np.flatnonzero(marina.berths.buoy != NONE).tolist():
            buoy = marina.berths.buoy[berth]
            mine = np.flatnonzero(legs.buoy == buoy)
            centre, radius = marina.buoys.position[buoy], self.settings["buoy.pennant"]
            if len(mine) == 1:
                block, length = legs.block[mine[0]], marina.chains.given_length[legs.chain[mine[0]]]
                centre = marina.blocks.position[block]
                radius += length if np.isfinite(length) else _USUAL_SCOPE * depth[block]
            else:
                radius += depth[legs.block[mine]].max(initial=0.0)
            radius += marina.boats.hull.length[berth]
            if np.isfinite(radius):
                self.berths.add(Point(centre).buffer(radius, 8), None)


def strip(origin: Array, direction: Array, near: float, far: float, width: float) -> BaseGeometry:
    """The rectangle from `near` to `far` ahead of a point."""
    aside = left_of(direction) * width / 2
    start, end = origin + direction * near, origin + direction * far
    return Polygon([start - aside, end - aside, end + aside, start + aside])


def strip_grid(origin: Array, direction: Array, near: float, far: float, width: float) -> Array:
    """Points that cover that rectangle."""
    centre = origin + direction * (near + far) / 2
    area = Rectangles(centre[None], direction[None], np.array([far - near]), np.array([width]))
    return area.grid(DEPTH_SPACING)[0]


def _points(positions: Array) -> Shapes[None]:
    return Shapes((Point(p), None) for p in positions if np.isfinite(p).all())


def _lines(paths: Iterable[Array]) -> Shapes[None]:
    return Shapes((LineString(p), None) for p in paths if len(p) > 1 and np.isfinite(p).all())
