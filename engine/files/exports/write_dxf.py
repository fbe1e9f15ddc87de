"""The drawings for CAD, in metres: the plan in its grid, and the other sheets to the east."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...construction.drawings.canvas import Canvas, Mark, Pen, Text, moved
from ...construction.drawings.drawing_set import drawing_set
from ...construction.drawings.sheet import PAPERS, Sheet
from ...construction.map_grid import MapGrid, map_grid
from ...construction.plan_shapes import BLOCKS_NOTE
from ...construction.title_block import title_block
from ...language import tr
from ...plan.schema.results import PASS
from ...progress import Progress, no_progress
from ...results.results import Results
from ..atomic import atomic_file, require_suffix
from ..cad.dxf import Dxf

_RED, _INK = 1, 7
_SHEET_EDGES = Pen("SHEETS", 8, "")
_LINE_SPACING = 1.6  # text heights
_HEADING_SHARE = 1 / 70  # of the drawing's width: the height of its heading
_GAP = 10.0  # m between the plan and the sheets beside it, and between those


def write_dxf(
    path: Path | str,
    results: Results,
    crs: str | None = None,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> None:
    require_suffix(path, ".dxf")
    grid, drawing = map_grid(results.plan, crs), Dxf()
    sheets = drawing_set(results, grid)
    plan = sheets[0][0].content
    tiles = [sheet for sheet, _ in sheets if sheet.content is plan]
    _draw(drawing, [*plan.marks, *_sheet_edges(tiles)])
    low, high = drawing.extent()
    _head(drawing, results, grid)
    corner = np.array([high[0] + _GAP, low[1]])
    for sheet, frame in sheets[len(tiles) :]:
        on_paper = (*sheet.content_on_paper(), *frame)
        _draw(drawing, [moved(mark, corner, sheet.content.mm) for mark in on_paper])
        corner[1] += PAPERS[sheet.paper][1] * sheet.content.mm + _GAP
    with atomic_file(path, inputs) as draft:
        draft.write_bytes(drawing.content())
        progress(1.0)


def _sheet_edges(tiles: list[Sheet]) -> list[Mark]:
    """What each printed sheet of the plan covers, with its number."""
    canvas = Canvas(tiles[0].content.scale)
    for number, tile in enumerate(tiles if len(tiles) > 1 else [], 1):
        canvas.box(_SHEET_EDGES, tile.centre - tile.reach, tile.centre + tile.reach)
        canvas.text(_SHEET_EDGES, tile.centre + 0.9 * tile.reach, str(number), 12)
    return canvas.marks


def _draw(drawing: Dxf, marks: list[Mark]) -> None:
    for mark in marks:
        layer, first = drawing.layer(mark.pen.layer, mark.pen.index), mark.points[0].tolist()
        if isinstance(mark, Text):
            write = drawing.label if mark.is_centred else drawing.text
            write(layer, first, mark.size, mark.text, mark.angle)
        elif len(mark.points) == 1:
            drawing.point(layer, first)
        elif mark.pen.width:  # with none, it is only the edge of a tint
            drawing.polyline(layer, mark.points, mark.is_closed)


def _head(drawing: Dxf, results: Results, grid: MapGrid) -> None:
    """The title and the verdict, above the drawing."""
    title, (low, high) = title_block(results), drawing.extent()
    height = max(float(high[0] - low[0]) * _HEADING_SHARE, 0.5)
    notes = drawing.layer("TITLE", _INK)
    verdict = notes if title.status == PASS else drawing.layer("CAUTION", _RED)
    small_print = [
        *(f"{label}: {text}" for label, text in title.facts if text),
        tr("Coordinates in metres, {crs}.", crs=grid.name),
        *([tr(BLOCKS_NOTE)] if "anchors" in results.counts() else []),
    ]
    lines = [
        (verdict, height, title.verdict),
        (notes, height, f"{title.project} - {tr('Anchoring plan')}"),
        *((notes, height / 2, text) for text in small_print),
    ]
    y = float(high[1]) + 2 * height
    for layer, size, text in reversed(lines):
        drawing.text(layer, (float(low[0]), y), size, text)
        y += size * _LINE_SPACING
