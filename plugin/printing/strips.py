"""The report's blocks as strips across the page, each measured and ready to be painted.

Qt's own rich text is not used: it cannot keep a heading with what follows, and takes minutes
over a table of a thousand rows. Lengths are in millimetres.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Callable, cast

from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QTextOption

from ...engine.doors.exports import Table, Verdict
from ...engine.doors.figures import CELL_PADDING, ROWS_KEPT_TOGETHER, TYPE_SIZE, table_layout
from ...engine.doors.figures import document as doc
from ...engine.doors.plans import PASS

DOTS_PER_MM = 50
LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
CENTRE = Qt.AlignmentFlag.AlignHCenter
_INK, GREY = "#1c2329", "#55616b"
_CELL_PADDING = (CELL_PADDING, 0.5)
_SHEET_GAP = 11.0  # above a calculation sheet
_SLASH = re.compile(r"(?<=\w)/(?=\w\w?\b)")  # as in m/s, where Qt would break the line


@dataclass(frozen=True)
class Style:
    size: float  # pt
    bold: bool = False
    colour: str = _INK
    fill: str = ""
    align: Qt.AlignmentFlag = LEFT
    padding: tuple[float, float] = (0.0, 0.0)
    family: str = "Arial"


Box = tuple[str, float, Style]  # a text and its width


@dataclass
class Strip:
    height: float
    paint: Callable[[float], None]  # takes its distance from the top of the page
    before: float = 0.0  # space above it, unless it opens a page
    keeps_next: bool = False
    opens_page: bool = False
    chapter: str = ""  # the one that it heads
    head: Sequence[Strip] = field(default=())  # repeated above it if it opens a page


_PARAGRAPHS = {  # the style, and the space before
    doc.TITLE: (Style(24, True, doc.ACCENT, padding=(0, 2)), 15.0),
    doc.SUBTITLE: (Style(16, padding=(0, 4)), 0.0),
    doc.BODY: (Style(9.5), 2.0),
    doc.SMALL: (Style(8, colour=GREY), 2.0),
    doc.FORMULA: (Style(10.5, fill=doc.SHADE, padding=(3, 1.5), family="Times New Roman"), 2.0),
}
_HEADINGS = {1: (16, 9.0), 2: (12, 7.0), 3: (9.5, 4.0)}  # the size, and the space before


class Typesetter:
    def __init__(self, painter: QPainter) -> None:
        self._painter = painter
        self._style: Style | None = None
        self._heights: dict[Box, float] = {}
        self._metrics = {
            bold: QFontMetricsF(_font(Style(TYPE_SIZE, bold)), painter.device())
            for bold in (False, True)
        }

    def strips(self, block: doc.Block) -> list[Strip]:
        if isinstance(block, doc.Heading):
            size, before = _HEADINGS[block.level]
            style = Style(size, True, doc.ACCENT, padding=(0, 0.6))
            rule = doc.ACCENT if block.level == 1 or block.opens_sheet else ""
            strip = self.line(block.text, style, _SHEET_GAP if block.opens_sheet else before, rule)
            strip.keeps_next = True
            strip.opens_page = block.opens_page
            strip.chapter = block.text if block.level == 1 else ""
            return [strip]
        if isinstance(block, doc.Paragraph):
            strip = self.line(block.text, *_PARAGRAPHS[block.style])
            strip.keeps_next = block.leads_on
            return [strip]
        if isinstance(block, doc.Banner):
            style = Style(9.5, True, *doc.COLOURS[block.status], padding=(3, 1.8))
            return [self.line(block.text, style, 2.0)]
        if isinstance(block, doc.Bullets):
            body = _PARAGRAPHS[doc.BODY][0]
            rows = ([("•", 5.0, body), (item, doc.TEXT_WIDTH - 5, body)] for item in block.items)
            return [self.row(boxes, 1.5) for boxes in rows]
        if isinstance(block, doc.Picture):
            image = Strip(block.height, partial(self._paint_picture, block), 3.0, keeps_next=True)
            return [image, self.line(block.caption, Style(8, colour=GREY, align=CENTRE), 0.5)]
        return self._table(cast(Table, block))

    def line(self, text: str, style: Style, before: float = 0.0, rule: str = "") -> Strip:
        return self.row([(text, doc.TEXT_WIDTH, style)], before, rule)

    def row(self, boxes: Sequence[Box], before: float = 0.0, rule: str = "") -> Strip:
        """Texts side by side, with a rule of some colour under them."""
        boxes = [(_SLASH.sub("/\u2060", text), width, style) for text, width, style in boxes]
        height = max(map(self._height, boxes))
        return Strip(height, partial(self._paint_row, boxes, height, rule), before)

    def _table(self, table: Table) -> list[Strip]:
        widths, size = table_layout(table, self._width)
        aligns = [RIGHT if numeric else LEFT for numeric in table.numeric()]
        head = []
        if doc.has_headings(table):
            styles = [Style(size, True, _INK, doc.SHADE, align, _CELL_PADDING) for align in aligns]
            headings = [column.heading for column in table.columns]
            head.append(self.row(list(zip(headings, widths, styles)), rule=doc.RULE))
        rows = [self.row(boxes, rule=doc.RULE) for boxes in _cells(table, widths, aligns, size)]
        caption = (
            [self.line(table.caption, Style(8, True, padding=(0, 0.6)))] if table.caption else []
        )
        for row in rows:
            row.head = head
        strips = [*caption, *head, *rows]
        for strip in strips[:-1] if len(rows) <= ROWS_KEPT_TOGETHER else strips[:4]:
            strip.keeps_next = True
        strips[0].before = 3.0
        return strips

    def _width(self, text: str, is_bold: bool) -> float:
        return self._metrics[is_bold].horizontalAdvance(text) / DOTS_PER_MM

    def _use(self, style: Style) -> QTextOption:
        if style != self._style:
            self._painter.setFont(_font(style))
            self._painter.setPen(QColor(style.colour))
            self._style = style
        option = QTextOption(style.align)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        return option

    def _height(self, box: Box) -> float:
        if box not in self._heights:
            text, width, style = box
            room = _dots(0, 0, width - 2 * style.padding[0], doc.PAGE_SIZE[1])
            used = self._painter.boundingRect(room, text or " ", self._use(style))
            self._heights[box] = used.height() / DOTS_PER_MM + 2 * style.padding[1]
        return self._heights[box]

    def _paint_row(self, boxes: Sequence[Box], height: float, rule: str, y: float) -> None:
        x = doc.PAGE_MARGIN
        for text, width, style in boxes:
            if style.fill:
                self._painter.fillRect(_dots(x, y, width, height), QColor(style.fill))
            across, down = style.padding
            room = _dots(x + across, y + down, width - 2 * across, height)
            self._painter.drawText(room, text, self._use(style))
            x += width
        if rule:
            line = _dots(doc.PAGE_MARGIN, y + height - 0.14, doc.TEXT_WIDTH, 0.14)
            self._painter.fillRect(line, QColor(rule))

    def _paint_picture(self, picture: doc.Picture, y: float) -> None:
        image = QImage.fromData(picture.png).convertToFormat(QImage.Format.Format_RGB32)
        x = (doc.PAGE_SIZE[0] - picture.width) / 2
        self._painter.drawImage(_dots(x, y, picture.width, picture.height), image)


def _font(style: Style) -> QFont:
    font = QFont(style.family)
    font.setPointSizeF(style.size)
    font.setBold(style.bold)
    return font


def _cells(
    table: Table, widths: list[float], aligns: list[Qt.AlignmentFlag], size: float
) -> Iterator[list[Box]]:
    for number, (row, texts) in enumerate(zip(table.rows, table.texts()), 1):
        is_total = table.has_total and number == len(table.rows)
        styles = [
            Style(size, cell.status != PASS, *doc.COLOURS[cell.status], align, _CELL_PADDING)
            if isinstance(cell, Verdict)
            else Style(size, is_total, align=align, padding=_CELL_PADDING)
            for cell, align in zip(row, aligns)
        ]
        yield list(zip(texts, widths, styles))


def _dots(*millimetres: float) -> QRectF:
    x, y, width, height = (length * DOTS_PER_MM for length in millimetres)
    return QRectF(x, y, width, height)
