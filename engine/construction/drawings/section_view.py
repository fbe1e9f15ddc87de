"""One mooring, cut by a vertical plane. x runs along the plane, and z up from the datum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry import LineString

from ...arrays import Array, dot, norm
from ...language import format_number
from ...marina.marina import Marina
from ...plan.frame import coordinate_paths
from ...plan.line_types import CHAIN, ROPE, SINKER
from ..lines import End, Line
from .canvas import LETTER_WIDTH, Canvas, Mark, Pen, moved
from .details import CONCRETE
from .sheet import INK

_OUTLINE = Pen("SECTIONS", 7, INK, 0.35)
_THIN = Pen("SECTIONS", 7, INK, 0.13)
_WATER = Pen("SECTIONS", 150, "#2f7fc1", 0.25)
_BED = Pen("SECTIONS", 42, "#a8955c", 0.35)
_CHAIN = Pen("SECTIONS", 3, "#14632f", 0.6)
_ROPE = Pen("SECTIONS", 30, "#b5651d", 0.3)
_BEYOND = 3.0  # m shown past the mooring's ends
_PENDANT = 2.0  # m from a buoy to its boat, for the drawing alone
_USUAL_FREEBOARD = 1.0  # m, where the calculation needs none
_USUAL_PILE = 0.5  # m across, for one whose size is not given
_USUAL_BUOY = 0.3  # m³, for one whose volume is not given
# A hull's outline, in half lengths towards the bow, and in freeboards up or draughts down.
_PROFILE = np.array([(-1, 1), (1, 1), (0.85, 0), (0.6, -1), (-0.9, -1), (-1, 0)])
_CROSS_SECTION = np.array(
    [(-1, 1), (1, 1), (0.95, 0), (0.5, -0.8), (0, -1), (-0.5, -0.8), (-0.95, 0)]
)


@dataclass(frozen=True, eq=False)
class Cut:
    name: str
    origin: Array
    direction: Array  # a unit vector
    lines: Sequence[Line]
    berth: int | None = None
    swings: bool = False  # its boat lies to the top of its line, wherever that leads
    others: Sequence[End] = ()  # places to show that no line ends at

    def x(self, points: Array) -> Array:
        return dot(points[..., :2] - self.origin, self.direction)

    def project(self, points: Array) -> Array:
        return np.stack([self.x(points), points[..., 2]], axis=-1)

    @property
    def ends(self) -> list[End]:
        return [*self.others, *(end for line in self.lines for end in line.ends)]


def section_extent(marina: Marina, cut: Cut, level: float) -> tuple[Array, Array]:
    """The lower left and upper right corners. NaN if a depth or a length is unknown."""
    points = [cut.project(end.at(level)) for end in cut.ends]
    points += [] if cut.berth is None else list(_hull(marina, cut, cut.berth, level))
    points += [
        corner for end in cut.ends if end.role == "piles" for corner in _pile(marina, cut, end)
    ]
    low, high = np.min(points, axis=0) - (_BEYOND, 0), np.max(points, axis=0) + (_BEYOND, 1.0)
    known = 0 * sum(line.length for line in cut.lines)
    return np.array([low[0], np.minimum(low[1], _depth_guess(marina, cut)) - 0.5]), high + known


def _depth_guess(marina: Marina, cut: Cut) -> float:
    """The z of the bed at a line's lowest end, or else the lowest under the cut's places."""
    on_bed = [end.height for end in cut.ends if end.role in ("anchors", "chains")]
    if on_bed:
        return min(on_bed)
    piles = [marina.piles.depth[_item(marina, end)] for end in cut.ends if end.role == "piles"]
    places = np.array([cut.origin, *(end.point for end in cut.ends)])
    return -float(np.fmax.reduce([*marina.depths.at(places), *piles]))


def _item(marina: Marina, end: End) -> int:
    items = marina.items(end.role)
    return next(item for item in range(len(items)) if items.name(item) == end.name)


def _pile(marina: Marina, cut: Cut, end: End) -> Array:
    """Its lower left and upper right corners."""
    piles, pile = marina.piles, _item(marina, end)
    x, radius = cut.x(end.point), np.nan_to_num(piles.diameter[pile], nan=_USUAL_PILE) / 2
    toe = -piles.depth[pile] - np.nan_to_num(piles.embedment[pile])
    return np.array([(x - radius, toe), (x + radius, np.nan_to_num(piles.top[pile], nan=2.0))])


def draw_section(
    marina: Marina, cut: Cut, scale: float, title: str, level: float, rise: float
) -> list[Mark]:
    """With the water at a level [m]. The whole view is raised by `rise` [m]."""
    canvas, (low, high) = Canvas(scale), section_extent(marina, cut, level)
    bed, mm = _bed(marina, cut, low[0], high[0]), canvas.mm
    floor = min(bed[:, 1].min() - 3 * mm, low[1])
    canvas.outline(replace(_WATER, width=0), [*bed, (high[0], level), (low[0], level)], "#eaf4fb")
    canvas.line(_WATER, [(low[0], level), (high[0], level)])
    canvas.outline(replace(_BED, width=0), [*bed, (high[0], floor), (low[0], floor)], "#f3edda")
    canvas.line(_BED, bed)
    _decks(canvas, marina, cut, (low[0], high[0]), level, floor)
    if cut.berth is not None:
        canvas.outline(_OUTLINE, _hull(marina, cut, cut.berth, level), "white")
        _fittings(canvas, marina, cut, cut.berth, level)
        if cut.swings:
            stem = _hull(marina, cut, cut.berth, level)[1]
            canvas.line(_ROPE, [cut.project(cut.ends[-1].at(level)), stem])
    for line in cut.lines:
        _line(canvas, line, _over_its_block(marina, cut, line, cut.project(line.shape(level))))
        if line.curve and len(line.ends) > 2:  # on to the further blocks of a line in tandem
            canvas.line(_CHAIN, [cut.project(end.at(level)) for end in line.ends[:-1]])
    # Of two holders that lie one behind the other, only one is drawn.
    for end in {(end.role, round(float(cut.x(end.point)))): end for end in cut.ends}.values():
        _holder(canvas, marina, cut, end, cut.project(end.at(level)))
    _dimensions(canvas, marina, cut, level, bed, floor)
    heading = f"{title}, {format_number(level + 0.0, '+.2f')} m"
    canvas.text(_THIN, (low[0], high[1] + 4 * mm), heading, 3.2, is_centred=False, is_bold=True)
    return [moved(mark, np.array([0, rise])) for mark in canvas.marks]


def _over_its_block(marina: Marina, cut: Cut, line: Line, points: Array) -> Array:
    """A chain that would hang through its block is laid over the top, and down from the edge."""
    if not line.curve or line.ends[-2].role != "anchors":
        return points
    (left, _), (right, top) = _block(marina, cut, line.ends[-2])
    x, z = points.T
    if not (left < x[0] < right < x[-1] and z[0] > top - 1e-6 > np.interp(right, x, z)):
        return points
    return np.array([points[0], (right, top), (right, np.interp(right, x, z)), *points[x > right]])


def _block(marina: Marina, cut: Cut, end: End) -> Array:
    """Its lower left and upper right corners."""
    blocks, item, x = marina.blocks, _item(marina, end), cut.x(end.point)
    cube = np.cbrt(blocks.mass[item] / blocks.density[item])
    side, height = np.nan_to_num([blocks.length[item], blocks.height[item]], nan=cube)
    base = -blocks.depth[item] - blocks.embedment[item]
    return np.array([(x - side / 2, base), (x + side / 2, base + height)])


def _line(canvas: Canvas, line: Line, points: Array) -> None:
    """Each part of a line type in its own pen, with its name."""
    if not line.type_name or not np.isfinite(points).all():
        canvas.line(_ROPE if line.pieces[-1].kind == ROPE else _CHAIN, points)
        return
    along = np.append(0, np.cumsum(norm(np.diff(points, axis=0))))
    # A line that lies in a heap is drawn shorter than it is, so the parts are laid from the top.
    lengths = np.nan_to_num([piece.length for piece in line.pieces])
    stretch = max(along[-1] / lengths.sum(), 1.0)
    joints = (along[-1] - stretch * (lengths.sum() - np.append(0, lengths.cumsum()))).clip(0)
    for piece, start, end in zip(line.pieces, joints, joints[1:]):
        stations = np.linspace(start, end, 41)
        part = np.column_stack([np.interp(stations, along, values) for values in points.T])
        if np.isnan(piece.length):
            canvas.circle(
                _OUTLINE, part[0], 1.3 * canvas.mm, INK if piece.kind == SINKER else "white"
            )
        else:
            canvas.line(_CHAIN if piece.kind == CHAIN else _ROPE, part)
        to_upper_left = np.array([-1.8 * LETTER_WIDTH * len(piece.title) - 1, 2])
        place = part[len(part) // 2] + to_upper_left * canvas.mm
        canvas.text(_THIN, place, piece.title, 1.8, is_centred=False)


def _bed(marina: Marina, cut: Cut, left: float, right: float) -> Array:
    """From the survey; level where that has no depth."""
    x = np.linspace(left, right, 25)
    z = -marina.depths.at(cut.origin + x[:, None] * cut.direction)
    known = z < 0
    if not known.any():
        return np.column_stack([x, np.full(len(x), _depth_guess(marina, cut))])
    return np.column_stack([x, np.interp(x, x[known], z[known])])


def _hull(marina: Marina, cut: Cut, berth: int, level: float) -> Array:
    hull, boats = marina.rig.hull, marina.boats
    forward, middle = float(dot(marina.berths.bow[berth], cut.direction)), cut.x(hull.centre[berth])
    if cut.swings:
        forward, middle = -1.0, cut.x(cut.ends[-1].point) + _PENDANT + hull.length[berth] / 2
    lengthwise = abs(forward) > 0.5
    half = np.sign(forward) * hull.length[berth] / 2 if lengthwise else hull.width[berth] / 2
    x, z = (_PROFILE if lengthwise else _CROSS_SECTION).T
    freeboard = np.nan_to_num(boats.freeboard[berth], nan=_USUAL_FREEBOARD)
    heights = z * np.where(z > 0, freeboard, boats.draught[berth])
    return np.column_stack([middle + half * x, level + heights])


def _decks(
    canvas: Canvas, marina: Marina, cut: Cut, reach: tuple[float, float], level: float, floor: float
) -> None:
    pontoons = marina.pontoons
    plane = LineString(cut.origin + np.array(reach)[:, None] * cut.direction)
    for item in np.flatnonzero(pontoons.items.sound() & ~pontoons.gangway).tolist():
        for path in coordinate_paths(plane.intersection(pontoons.polygon(item))):
            x, floats = cut.x(path), pontoons.floating[item]
            top = pontoons.freeboard[item] + (level if floats else 0.0)
            bottom = level - pontoons.draught[item] if floats else floor
            canvas.box(
                _OUTLINE, (x.min(), bottom), (x.max(), top), "#dfe5ea" if floats else CONCRETE
            )
            canvas.text(_THIN, (x.mean(), top + 1.5 * canvas.mm), pontoons.items.name(item))


def _holder(canvas: Canvas, marina: Marina, cut: Cut, end: End, at: Array) -> None:
    """What a line is made fast to, unless that is a deck or a boat."""
    mm = canvas.mm
    if end.role in ("pontoons", "berths"):
        canvas.circle(_THIN, at, 0.5 * mm, INK)
        return
    item, top = _item(marina, end), at[1]
    if end.role == "piles":
        low, high = _pile(marina, cut, end)
        canvas.box(_OUTLINE, low, high, "#c9d3da")
        top = high[1]
    elif end.role == "anchors" and not marina.blocks.is_block[item]:
        foot = at - (0, 7 * mm)  # a symbol, since the plan has no sizes for it
        canvas.line(_OUTLINE, [at, foot])
        canvas.line(_OUTLINE, [foot + (-2 * mm, mm), foot + (2 * mm, 2 * mm)])
    elif end.role == "anchors":
        low, high = _block(marina, cut, end)
        canvas.box(_OUTLINE, low, high, CONCRETE)
        canvas.circle(_OUTLINE, at, 0.6 * mm)  # the ring
        top = max(top, high[1])
    elif end.role == "buoys":
        radius = np.cbrt(0.75 / np.pi * np.nan_to_num(marina.buoys.volume[item], nan=_USUAL_BUOY))
        canvas.circle(_OUTLINE, at, radius, "#fde9bd")
        top += radius
    else:
        canvas.circle(_CHAIN, at, 0.8 * mm, _CHAIN.colour)
    canvas.text(_THIN, (at[0], top + 2.5 * mm), end.name)


def _fittings(canvas: Canvas, marina: Marina, cut: Cut, berth: int, level: float) -> None:
    """One fender of the boat's, and one bollard or ring with its line."""
    fittings, pontoons, hull = marina.fittings, marina.pontoons, _hull(marina, cut, berth, level)
    for served in (fittings.fenders, fittings.lines):
        for item in served.fitting[served.berth == berth][:1].tolist():
            deck, x = fittings.pontoon[item], float(cut.x(fittings.position[item]))
            top = pontoons.freeboard[deck] + (level if pontoons.floating[deck] else 0.0)
            cleat = min(hull[:2], key=lambda corner: abs(corner[0] - x))
            if fittings.kind[item] == "fender":
                canvas.box(_OUTLINE, (x, top - 0.6), (cleat[0], top - 0.1), "#55616b")
            else:
                head = (x, top + fittings.height[item])
                canvas.box(_OUTLINE, (x - 0.1, top), (x + 0.1, head[1]), "#55616b")
                canvas.line(_ROPE, [head, cleat])


def _dimensions(
    canvas: Canvas, marina: Marina, cut: Cut, level: float, bed: Array, floor: float
) -> None:
    """Distances along the plane, the depth of water, and the room under the keel."""
    stops = [float(cut.x(end.point)) for end in cut.ends]
    if cut.berth is not None:
        hull = _hull(marina, cut, cut.berth, level)
        stops += [] if cut.swings else [hull[:, 0].min(), hull[:, 0].max()]
        keel = hull[hull[:, 1].argmin()]
        canvas.dimension(_THIN, (keel[0], float(np.interp(keel[0], *bed.T))), keel, 0)
    stops = sorted(set(np.round(stops, 2).tolist()))
    for start, end in zip(stops, stops[1:]):
        canvas.dimension(_THIN, (start, floor), (end, floor), -7)
    canvas.dimension(_THIN, bed[-1], (bed[-1, 0], level), -6)
