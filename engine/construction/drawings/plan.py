"""The dimensioned plan, in the grid of the setting-out table, and the sheets that it takes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry

from ...arrays import Array, left_of, norm, towards, unit
from ...geometry import enclosing_rectangles
from ...language import tr
from ...plan.frame import coordinate_paths
from ...plan.line_types import CHAIN
from ...plan.schema import CHECKED_ROLES
from ...plan.schema.results import FAIL, PASS, UNCHECKED
from ...results.results import Results
from ..instructions import tolerances
from ..lines import Line
from ..map_grid import MapGrid
from ..plan_shapes import BLOCKS_NOTE, STATUS_COLOURS, Shape, plan_shapes
from ..quantities import make_up
from ..rigged import rigged_lines
from ..tables import number
from .canvas import LETTER_WIDTH, Canvas, Pen
from .labels import Labels
from .sheet import INK, PAPERS, SCALES, Sheet, fitting_scale, round_length, window_size

PENS = {
    "land": Pen("LAND", 42, "#a8955c", 0.25),
    "berths": Pen("BERTHS", 8, "#8393a0", 0.1),
    "swing_circles": Pen("SWING_CIRCLES", 4, "#8393a0", 0.1, True),
    "pontoons": Pen("PONTOONS", 7, INK, 0.35),
    "moorings": Pen("MOORINGS", 4, "#1a7f8e", 0.13),
    "ropes": Pen("ROPES", 4, "#1a7f8e", 0.2),
    "chains": Pen("CHAINS", 3, "#14632f", 0.35),
    "anchors": Pen("ANCHORS", 150, "#0b4f8a", 0.25),
    "piles": Pen("PILES", 150, "#0b4f8a", 0.35),
    "buoys": Pen("BUOYS", 6, "#7b3294", 0.25),
    "fittings": Pen("FITTINGS", 6, "#7b3294", 0.25),
}
DIMENSIONS = Pen("DIMENSIONS", 7, INK, 0.13)
_SETTING_OUT = Pen("SETTING_OUT", 150, "#0b4f8a", 0.08)
_GRID = Pen("GRID", 8, "#55616b", 0.13)
_MARKS = {
    FAIL: Pen("FAILING", 1, STATUS_COLOURS[FAIL][0], 0.5),
    UNCHECKED: Pen("UNCHECKED", 30, "#c27c00", 0.5, True),
}
_FILLS = {"pontoons": "#e6ebef", "anchors": "#d5e5f3"}
_NAME_SIZES = {"pontoons": 3.5, "berths": 1.8, "anchors": 2.0, "fittings": 1.6}  # mm; else 2
_NAMED = (("anchors", "piles", "buoys", "fittings"), ("pontoons", "berths"))  # round the lines
_STATIONS = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])[:, None]  # for a label, along its line
_SMALL = 1.6  # mm
_LEGIBLE_SCALE = 250  # at which a chain of 10 m has room for its label
_ONE_SHEET_SCALE = 400  # accepted if it saves dividing the plan
_MOST_SHEETS = 40
_BORDER = 20.0  # mm round the plan, and by which its sheets overlap

Placed = list[tuple[Shape, BaseGeometry]]


def plan_sheets(results: Results, grid: MapGrid) -> list[Sheet]:
    """From the north-west, row by row. They share one canvas."""
    shapes = sorted(plan_shapes(results), key=lambda shape: list(PENS).index(shape.role))
    on_grid = grid.geometries([shape.geometry for shape in shapes])
    placed = [(shape, geometry) for shape, geometry in zip(shapes, on_grid) if geometry is not None]
    paper, scale, centres = _tiles(placed)
    canvas = Canvas(scale)
    for shore in coordinate_paths(results.analysis.situation.marina.land.area):
        canvas.line(PENS["land"], grid.points(shore))
    for shape, geometry in placed:
        _draw(canvas, shape, geometry)
    for centre in grid.points(results.analysis.situation.marina.blocks.position):
        canvas.line(_SETTING_OUT, [centre])
    labels, lines = Labels(canvas), rigged_lines(results)
    for path in (p for s, g in placed if s.role == "chains" for p in coordinate_paths(g)):
        labels.keep_off(path)
    for roles in _NAMED:
        for shape, geometry in placed:
            if shape.role in roles:
                _name(labels, canvas.mm, shape, geometry)
        if "anchors" in roles:
            _label_lines(labels, canvas.mm, lines, grid)
    _coordinates(canvas, centres, window_size(paper) / 2 * canvas.mm)
    notes = [
        tr("Coordinates in metres, {crs}.", crs=grid.name) + " " + tr("Grid north is up."),
        tr("Dimensions are in metres, and diameters in millimetres. L is a length to be cut."),
        *tolerances(results),
    ]
    if _families(lines):
        notes.append(f"{tr('Chain family')}: {', '.join(_families(lines))}.")
    if any(line.spans for line in lines):
        notes.append(
            tr("Along a ground chain, each span has the distance between its ends, and its L.")
        )
    if "anchors" in results.counts():
        notes.append(tr(BLOCKS_NOTE))
    if not results.all_pass:
        notes.append(tr("A red ring marks what fails, and a dashed one what is unchecked."))
    return [Sheet(tr("Dimensioned plan"), paper, canvas, at, notes, centres) for at in centres]


def _tiles(placed: Placed) -> tuple[str, float, list[Array]]:
    """The paper, the scale and the centre of each sheet. A long quay needs no sheet of its own."""
    built = [(shape, geometry) for shape, geometry in placed if shape.role != "swing_circles"]
    works = [g for s, g in built if s.kind != tr("Fixed pier or quay")] or [g for _, g in built]
    bounds = np.array([geometry.bounds for geometry in works] or [(0.0, 0.0, 0.0, 0.0)])
    low, high = bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)
    for paper in PAPERS:
        scale = fitting_scale(high - low, paper, _BORDER)
        if scale <= (_ONE_SHEET_SCALE if paper == list(PAPERS)[-1] else _LEGIBLE_SCALE):
            return paper, max(scale, 100), [(low + high) / 2]
    for scale in SCALES[SCALES.index(_LEGIBLE_SCALE) :]:
        step = (window_size(paper) - _BORDER) * scale / 1e3
        counts = np.ceil((high - low + _BORDER * scale / 1e3) / step).astype(int)
        corner = (low + high - counts * step) / 2
        first, last = ((edge - corner) // step for edge in (bounds[:, :2], bounds[:, 2:]))
        cells = {
            (-row, column)
            for geometry, (west, south), (east, north) in zip(works, first, last)
            for column, row in product(np.arange(west, east + 1), np.arange(south, north + 1))
            if (west, south) == (east, north)
            or _meets(geometry, corner + step * (column, row), step)
        }
        if len(cells) <= _MOST_SHEETS:
            break
    return paper, scale, [corner + step * (x + 0.5, 0.5 - y) for y, x in sorted(cells)]


def _meets(geometry: BaseGeometry, corner: Array, size: Array) -> bool:
    return geometry.convex_hull.intersects(box(*corner, *(corner + size)))


def _draw(canvas: Canvas, shape: Shape, geometry: BaseGeometry) -> None:
    paths = coordinate_paths(geometry)
    for vertices in paths:
        fill = _FILLS.get(shape.role, "") if len(paths) == 1 else ""
        canvas.line(PENS[shape.role], vertices, fill)
    if shape.status != PASS and shape.role in CHECKED_ROLES:
        canvas.circle(_MARKS[shape.status], _middle(geometry), 10 * canvas.mm)
    if shape.role == "pontoons" and shape.kind == tr("Floating pontoon"):
        _dimension_deck(canvas, paths[0])


def _middle(geometry: BaseGeometry) -> Array:
    is_inside = geometry.intersects(geometry.centroid)
    return np.array((geometry.centroid if is_inside else geometry.representative_point()).coords[0])


def _name(labels: Labels, mm: float, shape: Shape, geometry: BaseGeometry) -> None:
    """Within an outline that has room for it, and else beside the shape."""
    pen, size = PENS[shape.role].labels, _NAME_SIZES.get(shape.role, 2.0)
    middle, side = _middle(geometry), _longest_side(coordinate_paths(geometry)[0])
    if shape.role in ("pontoons", "berths"):
        places = middle + np.array([0, 0.15, -0.15, 0.3, -0.3, 0.4, -0.4])[:, None] * side
        labels.put(pen, [shape.name], size, places, side)
        return
    texts = [shape.name]
    kind = shape.kind.partition(", ")[0]
    if shape.role == "anchors":
        texts.append(kind)
    elif shape.role == "piles":  # they may stand only a berth's width apart
        texts.append(kind.removesuffix(" mm").replace(" × ", "×").replace("Ø ", "Ø"))
    room = np.array(geometry.bounds[2:]) - middle
    needed = np.array([LETTER_WIDTH * max(map(len, texts)), 1.5 * len(texts)]) * size * mm / 2
    around = towards(np.arange(0.0, 360, 45)) * (room + needed + mm)
    if (room >= needed).all():  # its fill hides its chains
        labels.put(pen, texts, size, middle + [(0, 0), *around], towards(90.0), own_lines=np.inf)
    else:
        labels.put(pen, texts, size, middle + around, towards(90.0))


def _longest_side(vertices: Array) -> Array:
    sides = np.diff(vertices, axis=0)
    return sides[norm(sides).argmax()] if len(sides) else np.array([1.0, 0.0])


def _dimension_deck(canvas: Canvas, outline: Array) -> None:
    """Its length and its width over all."""
    first, second, third, _ = enclosing_rectangles([outline]).corners()[0]
    canvas.dimension(DIMENSIONS, first, second, -4.5, 2.0)
    canvas.dimension(DIMENSIONS, second, third, -5, 2.0)


def _label_lines(labels: Labels, mm: float, lines: Sequence[Line], grid: MapGrid) -> None:
    linked = [line for line in lines if line.ends and line.is_supplied]
    points = np.array([end.point for line in linked for end in line.ends]).reshape(-1, 2)
    places = np.split(grid.points(points), np.cumsum([len(line.ends) for line in linked]))
    with_family = len(_families(lines)) > 1
    for line, ends in zip(linked, places):
        if np.isfinite(ends).all():
            _label_line(labels, mm, line, ends, line.type_name or make_up(line, with_family))


def _families(lines: Sequence[Line]) -> list[str]:
    return sorted({piece.family for line in lines for piece in line.pieces if piece.kind == CHAIN})


def _label_line(labels: Labels, mm: float, line: Line, ends: Array, made_of: str) -> None:
    pen, reach = PENS["chains"].labels, ends[-1] - ends[-2]
    text = f"{made_of} · L {number(line.length, 2) or '?'}"
    on_line = ends[-2] + _STATIONS * reach
    if line.spans:
        for index, span in enumerate(line.spans):
            distance = float(norm(line.ends[index + 1].point - line.ends[index].point))
            name = f"{line.name}/{index + 1} · {number(distance, 2)}"
            texts = [name, f"{made_of} · L {number(span.length, 2)}"]
            side = ends[index + 1] - ends[index]
            labels.put(pen, texts, _SMALL, ends[index] + _STATIONS * side, side, own_lines=1)
        beside = on_line + 7 * mm * left_of(unit(reach))
        labels.put(pen, [line.name], 3.0, beside, reach)
    elif line.role != "chains":
        beside = on_line + 1.1 * mm * left_of(unit(reach))
        labels.put(PENS["moorings"].labels, [text], 1.3, beside, reach)
    elif norm(reach) > LETTER_WIDTH * _SMALL * len(text) * mm:
        labels.put(pen, [line.name, text], _SMALL, on_line, reach, own_lines=1)
    else:
        around = ends.mean(axis=0) + 12 * mm * towards(np.arange(180.0, 540, 45)) * (1.6, 1)
        labels.put(pen, [line.name, text], _SMALL, around, towards(90.0))


def _coordinates(canvas: Canvas, centres: list[Array], reach: Array) -> None:
    """A cross at each round coordinate, with its east and north."""
    step = round_length(reach.min())
    crosses = {
        (east, north)
        for centre in centres
        for low, high in [(np.ceil((centre - reach) / step), (centre + reach) / step)]
        for east, north in product(np.arange(low[0], high[0]), np.arange(low[1], high[1]))
    }
    for cross in step * np.array(sorted(crosses)):
        for arm in 2.5 * canvas.mm * towards(np.array([0.0, 90.0])):
            canvas.line(_GRID, [cross - arm, cross + arm])
        for letter, value, rise in zip("EN", cross, (0.7, -2.2)):
            at = cross + np.array([0.7, rise]) * canvas.mm
            canvas.text(_GRID, at, f"{letter} {value:.0f}", 1.5, is_centred=False)
