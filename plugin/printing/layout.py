"""The anchoring plan as a QGIS print layout. Use it on the main thread only.

It is built in a project of its own, from fresh results, so it never shows the stale ones of
the map and leaves the user's project alone. Lengths are in millimetres.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutRenderContext,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMarginsF, QRectF, QSizeF
from qgis.PyQt.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from ...engine.doors.basics import tr
from ...engine.doors.exports import (
    PAPERS,
    MapGrid,
    Mark,
    Sheet,
    drawing_set,
    map_grid,
    round_length,
)
from ...engine.doors.results import Results
from ..reading.projector import parse_crs
from .drawing_sheets import paint_sheet
from .layout_layers import SHORE, layout_layers, text_format
from .layout_panel import SidePanel
from .strips import DOTS_PER_MM

_SCALES = [step * 10**power for power in range(2, 6) for step in (1, 2, 2.5, 5, 7.5)]
_LEGIBLE_SCALE = 500  # a larger paper is taken until the plan fits at this one
_MARGIN, _GRID_LABELS = 10.0, 6.0
_GRID_SPACING = 140.0  # on the paper, at most
_PANEL_SHARE = 0.215  # of the paper's width
_ROOM_ROUND_PLAN = 1.02


def write_layout(pdf: Path, folder: Path, results: Results, crs: str | None = None) -> None:
    """The PDF of every drawing; and in `folder`, the first as layout.qgz, to edit and reprint."""
    grid, project = map_grid(results.plan, crs), QgsProject()
    folder.mkdir(exist_ok=True)
    try:
        layers = layout_layers(results, grid, folder / "layout.gpkg")
        project.setCrs(parse_crs(grid.crs))
        project.addMapLayers(layers)
        layout = _layout(project, layers, results, grid)
        _print(pdf, layout, drawing_set(results, grid))
        if not (_ends_as_a_pdf(pdf) and project.write(str(folder / "layout.qgz"))):
            raise OSError(tr("QGIS could not print the layout"))
    finally:
        project.clear()  # closes the GeoPackage, so that its folder can be moved


def _print(pdf: Path, layout: QgsPrintLayout, sheets: list[tuple[Sheet, list[Mark]]]) -> None:
    """The layout, as an overview, and then each sheet on its own paper."""
    writer, size = QPdfWriter(str(pdf)), layout.pageCollection().page(0).pageSize()
    writer.setCreator("MoorCheck")
    writer.setResolution(round(DOTS_PER_MM * 25.4))
    _set_paper(writer, size.width(), size.height())
    context = layout.renderContext()
    context.setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
    context.setFlag(QgsLayoutRenderContext.Flag.FlagForceVectorOutput, True)
    context.setFlag(QgsLayoutRenderContext.Flag.FlagUseAdvancedEffects, False)
    painter = QPainter(writer)
    try:
        QgsLayoutExporter(layout).renderPage(painter, 0)
        for sheet, frame in sheets:
            _set_paper(writer, *PAPERS[sheet.paper])
            writer.newPage()
            paint_sheet(painter, sheet, frame)
    finally:
        painter.end()


def _set_paper(writer: QPdfWriter, width: float, height: float) -> None:
    paper = QPageSize(QSizeF(height, width), QPageSize.Unit.Millimeter)
    writer.setPageLayout(QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF()))


def _ends_as_a_pdf(path: Path) -> bool:
    """Qt does not report a disk that fills up."""
    return path.read_bytes().rstrip().endswith(b"%%EOF")


def _layout(
    project: QgsProject, layers: Sequence[QgsVectorLayer], results: Results, grid: MapGrid
) -> QgsPrintLayout:
    works = [layer for layer in layers if f"layername={SHORE}_" not in layer.source()]
    extent = QgsRectangle(works[0].extent()) if works else QgsRectangle(0, 0, 1, 1)
    for layer in works:
        extent.combineExtentWith(layer.extent())
    paper = next((p for p in PAPERS if _scale(extent, p) <= _LEGIBLE_SCALE), list(PAPERS)[-1])
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(tr("Anchoring plan"))
    project.layoutManager().addLayout(layout)
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*PAPERS[paper]))
    plan = _map(layout, layers, extent, paper)
    view = QgsReferencedRectangle(plan.extent(), project.crs())
    project.viewSettings().setDefaultViewExtent(view)
    width, height = PAPERS[paper]
    side = _PANEL_SHARE * width
    room = QRectF(width - _MARGIN - side, _MARGIN, side, height - 2 * _MARGIN)
    SidePanel(plan, room).fill(results, grid, f"1:{_scale(extent, paper):.0f} ({paper})")
    return layout


def _map_frame(paper: str) -> QRectF:
    (width, height), edge = PAPERS[paper], _MARGIN + _GRID_LABELS
    return QRectF(edge, edge, width * (1 - _PANEL_SHARE) - 2 * edge, height - 2 * edge)


def _scale(extent: QgsRectangle, paper: str) -> float:
    frame = _map_frame(paper)
    least = 1e3 * max(extent.width() / frame.width(), extent.height() / frame.height())
    return next((scale for scale in _SCALES if scale >= _ROOM_ROUND_PLAN * least), _SCALES[-1])


def _map(
    layout: QgsPrintLayout, layers: Sequence[QgsVectorLayer], extent: QgsRectangle, paper: str
) -> QgsLayoutItemMap:
    frame, scale, centre = _map_frame(paper), _scale(extent, paper), extent.center()
    plan = QgsLayoutItemMap(layout)
    layout.addLayoutItem(plan)
    plan.attemptSetSceneRect(frame)
    plan.setLayers(layers)
    plan.setFrameEnabled(True)
    east, north = frame.width() * scale / 2e3, frame.height() * scale / 2e3
    plan.setExtent(
        QgsRectangle(centre.x() - east, centre.y() - north, centre.x() + east, centre.y() + north)
    )
    _add_coordinates(plan, round_length(scale * _GRID_SPACING / 1e3))
    return plan


def _add_coordinates(plan: QgsLayoutItemMap, interval: float) -> None:
    """Crosses at every `interval` metres, numbered round the frame."""
    grid = plan.grid()
    grid.setEnabled(True)
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setStyle(QgsLayoutItemMapGrid.GridStyle.Cross)
    grid.setCrossLength(2)
    grid.setGridLineWidth(0.1)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(0)
    grid.setAnnotationTextFormat(text_format(7))
    sides = QgsLayoutItemMapGrid.BorderSide
    for side in (sides.Left, sides.Right):
        grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, side)
