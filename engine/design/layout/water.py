"""The water of the basin, and what has taken room in it so far."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
from shapely.geometry import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...analysis import Analysis
from ...arrays import Array, left_of, norm
from ...checks.pontoons import DEPTH_SPACING
from ...geometry import Rectangles
from ...marina.berths import ALONGSIDE, SWING
from ...mechanics.cases import water_levels

BLOCK_GAP = 3.3  # m between the centres of two blocks, so that large ones do not touch
_BLOCK_REACH = 1.5  # m round a block's centre, kept clear of decks and of other chains
_USUAL_BLOCK_HEIGHT = 0.7  # m, where the catalog gives none
_SLACK = 0.6  # m that a chain's top is allowed for moving before the chain is straight
_KEEL_MARGIN = 1.05
_STEEPEST_SHARE = 0.75  # of the slope on which a block would fail under its own weight

Tag = TypeVar("Tag")


class Shapes(Generic[Tag]):
    """Shapes that can be added to between searches, which shapely's tree does not allow."""

    def __init__(self, tagged: Iterable[tuple[BaseGeometry | None, Tag]] = ()) -> None:
        self.entries = [(shape, tag) for shape, tag in tagged if shape]
        self._boxes = np.array([shape.bounds for shape, _ in self.entries]).reshape(-1, 4)

    def add(self, shape: BaseGeometry, tag: Tag) -> None:
        self.entries.append((shape, tag))
        self._boxes = np.vstack([self._boxes, shape.bounds])

    def near(self, shape: BaseGeometry, distance: float = 0.0) -> list[Tag]:
        """The tags of the shapes that come within a distance of one."""
        box = np.array(shape.bounds)
        low, high = box[:2] - distance, box[2:] + distance
        meet = (self._boxes[:, :2] <= high) & (self._boxes[:, 2:] >= low)
        close = (self.entries[index] for index in np.flatnonzero(meet.all(axis=1)))
        return [tag for other, tag in close if other.distance(shape) <= distance]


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
    def line(self) -> BaseGeometry:
        return LineString([self.top, self.foot])


class Water:
    """Starts with what the user drew."""

    def __init__(self, drawn: Analysis) -> None:
        marina, self.settings = drawn.situation.marina, drawn.situation.settings
        self.depths, (self.low, self.high) = marina.depths, water_levels(self.settings)[[0, -1]]
        self.clear_of_blocks = max(_BLOCK_REACH, 2 * self.settings["snap"])
        heights = marina.catalog.blocks["height_m"].to_numpy(dtype=float)
        self.block_height = float(np.fmax.reduce(heights, initial=_USUAL_BLOCK_HEIGHT))
        factor = self.settings["block.required"] * self.settings["block.resistance_factor"]
        self._steepest = _STEEPEST_SHARE * self.settings["block.friction"] / factor
        self.decks = Shapes((p.polygon, i) for i, p in enumerate(marina.pontoons.items.parts))
        self.blocks = _points(marina.blocks.position)
        self.chains = _lines(part.vertices for part in marina.chains.items.parts)
        self.ground_chains = _lines(marina.spans.ends)
        self.bow_lines = _lines(np.stack([marina.bow_lines.start, marina.bow_lines.finish], axis=1))
        self.legs: Shapes[Leg] = Shapes()
        self.hulls: Shapes[Hull] = Shapes()
        self.berths = _points(marina.buoys.position)  # and all else that a boat must keep out of
        self.fairways: Shapes[None] = Shapes()
        self.navigated: Shapes[float] = Shapes()  # with the depth of water that its boat needs
        self._add_drawn_boats(drawn)
        legs, lengths = marina.legs, marina.chains.given_length
        for top, block, chain in zip(legs.attachment, legs.block, legs.chain):
            leg = Leg(
                top, marina.blocks.position[block], marina.blocks.depth[block], lengths[chain]
            )
            self.legs.add(leg.line, leg)

    def for_more_moorings(self) -> Water:
        """A copy, to which blocks and chains can be added."""
        twin = copy(self)
        twin.blocks, twin.chains = Shapes(self.blocks.entries), Shapes(self.chains.entries)
        return twin

    def needed_depth(self, draught: float) -> float:
        """[m] of water that a boat needs, in a calm."""
        ratio = self.settings["berth.clearance_ratio"]
        return draught + max(self.settings["berth.clearance"], ratio * draught)

    def at_low_water(self, points: Array) -> Array:
        return self.depths.at(points) + self.low

    def along(self, start: Array, end: Array) -> Array:
        """Depths at low water along a line."""
        count = int(norm(end - start) / DEPTH_SPACING) + 2
        return self.at_low_water(np.linspace(start, end, count))

    def add_boat(self, berth: BaseGeometry, hull: Hull, fairway: BaseGeometry | None) -> None:
        self.berths.add(berth, None)
        self.hulls.add(hull.outline, hull)
        self.navigated.add(berth, self.needed_depth(hull.draught))
        if fairway is not None:
            self.fairways.add(fairway, None)
            self.navigated.add(fairway, self.needed_depth(hull.draught))

    def takes_block(self, position: Array) -> bool:
        """It is surveyed all round, not too steep, clear of everything, and under every keel."""
        point, reach = Point(position), self.clear_of_blocks
        if self.blocks.near(point, BLOCK_GAP) or self.chains.near(point, reach):
            return False
        around = position + _BLOCK_REACH * np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)])
        depths = self.at_low_water(around)
        cover = depths.min() - self.block_height
        slope = norm(depths[[1, 3]] - depths[[2, 4]]) / (2 * _BLOCK_REACH)
        if not cover > 0 or slope > self._steepest or self.decks.near(point, reach):
            return False
        return not any(cover < needed for needed in self.navigated.near(point, _BLOCK_REACH))

    def clears(self, leg: Leg, hull: Hull) -> bool:
        """The keel clears the chain even when that is pulled straight, at low water."""
        under = leg.line.intersection(hull.outline)
        if under.is_empty:
            return True
        length = np.hypot(norm(leg.top - leg.foot) + _SLACK, leg.depth + self.high)
        rise = leg.depth + self.low
        reach = np.sqrt(np.fmax(length, leg.length) ** 2 - rise**2)
        return not under.distance(Point(leg.top)) * rise / reach < hull.draught * _KEEL_MARGIN

    def _add_drawn_boats(self, drawn: Analysis) -> None:
        marina = drawn.situation.marina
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
        for centre, radius in zip(drawn.circles.centre, drawn.circles.radius):
            if np.isfinite(radius):
                self.berths.add(Point(centre).buffer(radius * 1.01), None)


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
