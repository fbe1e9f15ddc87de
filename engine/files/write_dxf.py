"""The plan as a CAD drawing in metres, with a layer for each kind and for its labels."""

from __future__ import annotations

import math
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import norm
from ..construction.map_grid import MapGrid, map_grid
from ..construction.plan_shapes import BLOCKS_NOTE, Shape, plan_shapes
from ..construction.title_block import title_block
from ..language import tr
from ..plan.frame import coordinate_paths
from ..plan.schema.results import FAIL, PASS, UNCHECKED
from ..progress import Progress, no_progress
from ..results.results import Results
from .atomic import atomic_file, require_suffix
from .dxf import Dxf

_RED, _GREEN, _CYAN, _BLUE, _MAGENTA, _INK, _GREY, _ORANGE = 1, 3, 4, 150, 6, 7, 8, 30
_COLOURS = {
    "pontoons": _INK,
    "berths": _GREY,
    "anchors": _BLUE,
    "chains": _GREEN,
    "buoys": _MAGENTA,
    "fittings": _MAGENTA,
    "moorings": _CYAN,
    "swing_circles": _CYAN,
}
_LABEL_HEIGHTS = {  # m
    "pontoons": 1.2,
    "berths": 0.5,
    "anchors": 0.5,
    "chains": 0.35,
    "buoys": 0.5,
    "fittings": 0.35,
}
_MARKS = {FAIL: ("FAILING", _RED), UNCHECKED: ("UNCHECKED", _ORANGE)}
_MARK_RADIUS = 3.0  # m
_LINE_SPACING = 1.6  # text heights
_HEADING_SHARE = 1 / 70  # of the drawing's width: the height of its heading


def write_dxf(
    path: Path | str,
    results: Results,
    crs: str | None = None,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> None:
    require_suffix(path, ".dxf")
    grid, shapes, drawing = map_grid(results.plan, crs), plan_shapes(results), Dxf()
    shapes.sort(key=lambda shape: shape.role != "berths")  # under the pontoons' edges
    for shape, geometry in zip(shapes, grid.geometries([shape.geometry for shape in shapes])):
        if geometry is not None:
            _draw(drawing, shape, geometry)
    for centre in grid.points(results.analysis.situation.marina.blocks.position).tolist():
        if math.isfinite(sum(centre)):
            drawing.point(drawing.layer("SETTING_OUT", _BLUE), centre)
    _head(drawing, results, grid)
    with atomic_file(path, inputs) as draft:
        draft.write_bytes(drawing.content())
        progress(1.0)


def _draw(drawing: Dxf, shape: Shape, geometry: BaseGeometry) -> None:
    layer = drawing.layer(shape.role.upper(), _COLOURS[shape.role])
    for vertices in coordinate_paths(geometry):
        if len(vertices) == 1:
            drawing.point(layer, vertices[0].tolist())
        else:
            drawing.polyline(layer, vertices, closed=geometry.geom_type == "Polygon")
    if shape.role not in _LABEL_HEIGHTS:
        return
    middle = _middle(shape, geometry)
    _label(drawing, shape, geometry, middle)
    if shape.status != PASS:
        drawing.circle(drawing.layer(*_MARKS[shape.status]), middle, _MARK_RADIUS)


def _middle(shape: Shape, geometry: BaseGeometry) -> tuple[float, float]:
    if geometry.geom_type == "LineString" and geometry.length > 0:
        point = geometry.interpolate(0.5, normalized=True)
    else:
        point = geometry.representative_point() if shape.role == "pontoons" else geometry.centroid
    return point.x, point.y


def _label(drawing: Dxf, shape: Shape, geometry: BaseGeometry, middle: tuple[float, float]) -> None:
    """The name stands above a block or a line, with the type or the diameter under it."""
    layer = drawing.layer(f"{shape.role.upper()}_LABELS", _COLOURS[shape.role])
    height, is_block = _LABEL_HEIGHTS[shape.role], shape.role == "anchors"
    angle = 0.0 if is_block else _reading_angle(geometry)
    up = np.array([-math.sin(math.radians(angle)), math.cos(math.radians(angle))])
    clear = height / 2 + (geometry.bounds[3] - middle[1] if is_block else 0.0)
    rise = -height / 2 if shape.role in ("pontoons", "berths") else clear
    drawing.label(layer, (middle + rise * up).tolist(), height, shape.name, angle)
    if shape.role in ("anchors", "chains"):
        kind, small = shape.kind.partition(", ")[0], 0.8 * height
        drawing.label(layer, (middle - (clear + small) * up).tolist(), small, kind, angle)


def _reading_angle(geometry: BaseGeometry) -> float:
    """Of the longest side [degrees], never upside down."""
    sides = np.diff(coordinate_paths(geometry)[0], axis=0)
    if not len(sides):
        return 0.0
    east, north = sides[norm(sides).argmax()]
    return (math.degrees(math.atan2(north, east)) + 90) % 180 - 90


def _head(drawing: Dxf, results: Results, grid: MapGrid) -> None:
    """The title and the verdict, above the drawing."""
    title, (low, high) = title_block(results), drawing.extent()
    height = max(float(high[0] - low[0]) * _HEADING_SHARE, 0.5)
    notes = drawing.layer("TITLE", _INK)
    verdict = notes if title.status == PASS else drawing.layer("CAUTION", _RED)
    small_print = [
        *(f"{label}: {text}" for label, text in title.facts if text),
        tr("Coordinates in metres, {crs}.", crs=grid.name),
        tr(BLOCKS_NOTE),
    ]
    lines = [
        (verdict, height, title.verdict),
        (notes, height, f"{title.project} - {tr('Anchoring plan')}"),
        *((notes, height / 2, text) for text in small_print),
    ]
    y = float(high[1]) + _MARK_RADIUS + height
    for layer, size, text in reversed(lines):
        drawing.text(layer, (float(low[0]), y), size, text)
        y += size * _LINE_SPACING
