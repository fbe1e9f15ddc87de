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
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ...engine.construction.map_grid import MapGrid, map_grid
from ...engine.language import tr
from ...engine.results.results import Results
from ..reading.projector import parse_crs
from .layout_layers import layout_layers, text_format
from .layout_panel import SidePanel, round_length

_PAPERS = {"A3": (420.0, 297.0), "A2": (594.0, 420.0), "A1": (841.0, 594.0)}
_SCALES = [step * 10**power for power in range(2, 6) for step in (1, 2, 2.5, 5, 7.5)]
_LEGIBLE_SCALE = 500  # a larger paper is taken until the plan fits at this one
_MARGIN, _GRID_LABELS = 10.0, 6.0
_GRID_SPACING = 140.0  # on the paper, at most
_PANEL_SHARE = 0.215  # of the paper's width
_ROOM_ROUND_PLAN = 1.02


def write_layout(pdf: Path, folder: Path, results: Results, crs: str | None = None) -> None:
    """The PDF; and in `folder`, layout.qgz with its layers, from which to edit and reprint it."""
    grid, project = map_grid(results.plan, crs), QgsProject()
    folder.mkdir(exist_ok=True)
    try:
        layers = layout_layers(results, grid, folder / "layout.gpkg")
        project.setCrs(parse_crs(grid.crs))
        project.addMapLayers(layers)
        layout = _layout(project, layers, results, grid)
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.forceVectorOutput = True
        settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
        outcome = QgsLayoutExporter(layout).exportToPdf(str(pdf), settings)
        whole = outcome == QgsLayoutExporter.ExportResult.Success and _ends_as_a_pdf(pdf)
        if not (whole and project.write(str(folder / "layout.qgz"))):
            raise OSError(tr("QGIS could not print the layout"))
    finally:
        project.clear()  # closes the GeoPackage, so that its folder can be moved


def _ends_as_a_pdf(path: Path) -> bool:
    """Qt does not report a disk that fills up."""
    return path.read_bytes().rstrip().endswith(b"%%EOF")


def _layout(
    project: QgsProject, layers: Sequence[QgsVectorLayer], results: Results, grid: MapGrid
) -> QgsPrintLayout:
    extent = QgsRectangle(layers[0].extent()) if layers else QgsRectangle(0, 0, 1, 1)
    for layer in layers:
        extent.combineExtentWith(layer.extent())
    paper = next((p for p in _PAPERS if _scale(extent, p) <= _LEGIBLE_SCALE), list(_PAPERS)[-1])
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(tr("Anchoring plan"))
    project.layoutManager().addLayout(layout)
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*_PAPERS[paper]))
    plan = _map(layout, layers, extent, paper)
    view = QgsReferencedRectangle(plan.extent(), project.crs())
    project.viewSettings().setDefaultViewExtent(view)
    width, height = _PAPERS[paper]
    side = _PANEL_SHARE * width
    room = QRectF(width - _MARGIN - side, _MARGIN, side, height - 2 * _MARGIN)
    SidePanel(plan, room).fill(results, grid, f"1:{_scale(extent, paper):.0f} ({paper})")
    return layout


def _map_frame(paper: str) -> QRectF:
    (width, height), edge = _PAPERS[paper], _MARGIN + _GRID_LABELS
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
