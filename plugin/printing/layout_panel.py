"""The column beside the printed plan: wind rose, north arrow, scale bar, legend, title block."""

from __future__ import annotations

import base64
import math
from contextlib import suppress

from qgis.core import (
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLegendStyle,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.exports import BLOCKS_NOTE, STATUS_COLOURS, MapGrid, round_length, title_block
from ...engine.doors.figures import rose_picture
from ...engine.doors.plans import in_words, station_wind
from ...engine.doors.results import Results
from .layout_layers import text_format

_WIDTH = 90.0  # of the panel in its own units, which are millimetres on A3 and grow with the paper
_LEGEND_ROWS = 22  # that fit at full size
_NORTH_ARROW = b"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 60">
<path d="M30 18 39 58 30 50 21 58Z" fill="white" stroke="black"/><path d="M30 18 39 58 30 50Z"/>
<path d="M25 15V3L35 15V3" fill="none" stroke="black" stroke-width="2"/></svg>"""


class SidePanel:
    def __init__(self, plan: QgsLayoutItemMap, room: QRectF) -> None:
        self._plan, self._layout, self._room = plan, plan.layout(), room
        self._unit = room.width() / _WIDTH

    def fill(self, results: Results, grid: MapGrid, scale: str) -> None:
        self._north_arrow()
        self._scale_bar()
        self._wind(results)
        self._legend()
        self._title_block(results, grid, scale)

    def _place(self, item: QgsLayoutItem, x: float, y: float, width: float, height: float) -> None:
        box = QRectF(*(length * self._unit for length in (x, y, width, height)))
        self._layout.addLayoutItem(item)
        item.attemptSetSceneRect(box.translated(self._room.topLeft()))

    def _label(
        self,
        text: str,
        y: float,
        height: float,
        size: float,
        bold: bool = False,
        ink: str = "black",
    ) -> QgsLayoutItemLabel:
        """Across the panel. A long text gets smaller type."""
        label = QgsLayoutItemLabel(self._layout)
        label.setText(text.replace("[%", "[\u200b%"))  # which would open an expression
        fitting = math.sqrt(9 * _WIDTH * height / max(len(text), 1))
        style = text_format(min(size, fitting) * self._unit, bold, ink)
        if hasattr(label, "setTextFormat"):  # from QGIS 3.24
            label.setTextFormat(style)
        else:
            label.setFont(style.toQFont())
            label.setFontColor(style.color())
        label.setMarginX(1.5 * self._unit)
        label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
        self._place(label, 0, y, _WIDTH, height)
        return label

    def _picture(self, content: bytes, kind: QgsLayoutItemPicture.Format) -> QgsLayoutItemPicture:
        picture = QgsLayoutItemPicture(self._layout)
        picture.setPicturePath(f"base64:{base64.b64encode(content).decode()}", kind)
        return picture

    def _north_arrow(self) -> None:
        arrow = self._picture(_NORTH_ARROW, QgsLayoutItemPicture.Format.FormatSVG)
        self._place(arrow, 0, 2, 16, 16)
        arrow.setLinkedMap(self._plan)
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)

    def _scale_bar(self) -> None:
        bar = QgsLayoutItemScaleBar(self._layout)
        self._place(bar, 20, 5, 66, 10)
        bar.setStyle("Single Box")
        bar.setLinkedMap(self._plan)
        bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
        bar.setUnitLabel("m")
        metres = 60 * self._unit * self._plan.extent().width() / self._plan.rect().width()
        bar.setUnitsPerSegment(round_length(metres / 3))
        bar.setNumberOfSegments(3)
        bar.setNumberOfSegmentsLeft(0)
        bar.setHeight(1.6 * self._unit)
        bar.setLabelBarSpace(self._unit)
        bar.setTextFormat(text_format(7 * self._unit))
        bar.resizeToMinimumWidth()

    def _wind(self, results: Results) -> None:
        with suppress(MoorCheckError):  # a plan under a code's wind may have no rose
            rose = rose_picture(station_wind(results.plan.layers, results.settings).rose)
            picture = self._picture(rose.png, QgsLayoutItemPicture.Format.FormatRaster)
            self._place(picture, 0, 20, _WIDTH, _WIDTH * rose.height / rose.width)
        wind = results.analysis.situation.cases.wind
        self._label(f"{tr('Design wind')}: {in_words(wind.description)}", 68, 13, 6.5)

    def _legend(self) -> None:
        legend = QgsLayoutItemLegend(self._layout)
        self._place(legend, 0, 82, _WIDTH, 100)
        legend.setTitle(tr("Legend"))
        legend.setLinkedMap(self._plan)
        legend.setBackgroundEnabled(False)
        counts = [len(layer.renderer().legendSymbolItems()) for layer in self._plan.layers()]
        rows = sum(count + (count > 1) for count in counts)
        size = self._unit * min(1.0, _LEGEND_ROWS / max(rows, 1))
        kinds = QgsLegendStyle.Style
        for kind, points in ((kinds.Title, 9), (kinds.Subgroup, 7), (kinds.SymbolLabel, 7)):
            style = text_format(points * size, bold=kind != kinds.SymbolLabel)
            if hasattr(QgsLegendStyle, "setTextFormat"):  # from QGIS 3.30
                legend.rstyle(kind).setTextFormat(style)
            else:
                legend.setStyleFont(kind, style.toQFont())
        for kind, above in ((kinds.Subgroup, 1.8), (kinds.Symbol, 1.1)):
            legend.setStyleMargin(kind, QgsLegendStyle.Side.Top, above * size)
        legend.setSymbolWidth(6 * size)
        legend.setSymbolHeight(2.6 * size)

    def _title_block(self, results: Results, grid: MapGrid, scale: str) -> None:
        """From the foot of the panel upwards."""
        title = title_block(results)
        facts = (*title.facts, (tr("Scale"), scale), (tr("CRS"), grid.name))
        rows = [
            (title.project, 10.0, 11.0, True),
            (tr("Anchoring plan"), 7.0, 10.0, True),
            *((f"{label}: {text}", 4.6, 6.5, False) for label, text in facts),
            (f"{tr('Stamp and signature')}:", 13.0, 6.5, False),
        ]
        y = self._room.height() / self._unit
        for text, height, size, bold in reversed(rows):
            y -= height
            self._label(text, y, height, size, bold).setFrameEnabled(True)
        ink, tint = STATUS_COLOURS[title.status]
        verdict = self._label(title.verdict, y - 13, 11, 9, True, ink)
        verdict.setBackgroundEnabled(True)
        verdict.setBackgroundColor(QColor(tint))
        if "anchors" in results.counts():
            self._label(tr(BLOCKS_NOTE), y - 20, 6, 6)
