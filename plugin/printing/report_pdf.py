"""The report as a PDF on A4 pages. It needs no widget, so a task may make it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF
from qgis.PyQt.QtGui import QPageSize, QPainter, QPdfWriter

from ...engine.doors.exports import STATUS_COLOURS
from ...engine.doors.figures import document as doc
from ...engine.doors.plans import FAIL
from .strips import CENTRE, DOTS_PER_MM, GREY, RIGHT, Strip, Style, Typesetter

Page = list[tuple[Strip, float]]  # each strip, and its distance from the top [mm]

_TOP, _BOTTOM = doc.PAGE_MARGIN, doc.PAGE_SIZE[1] - doc.PAGE_MARGIN
_PAGE_NUMBER_WIDTH = 20.0


def pdf_content(document: doc.Document) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(document.title)
    writer.setCreator("MoorCheck")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(0, 0, 0, 0))
    writer.setResolution(round(DOTS_PER_MM * 25.4))
    painter = QPainter(writer)
    try:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        _paint(document, Typesetter(painter), writer)
    finally:
        painter.end()
    return bytes(buffer.data())


def _paint(document: doc.Document, typesetter: Typesetter, writer: QPdfWriter) -> None:
    first_pages: dict[str, int] = {}  # by chapter; known by the time that the contents are painted
    strips: list[Strip] = []
    for block in document.blocks:
        if isinstance(block, doc.Contents):
            strips += typesetter.strips(doc.Heading(block.title, opens_page=True))
            strips += [_entry(typesetter, c.text, first_pages) for c in document.chapters]
        else:
            strips += typesetter.strips(block)
    pages = list(_pages(strips))
    for number, page in enumerate(pages, 1):
        first_pages.update((strip.chapter, number) for strip, _ in page)
    for number, page in enumerate(pages, 1):
        if number > 1:
            writer.newPage()
        for strip, y in page:
            strip.paint(y)
        _paint_margins(typesetter, document, f"{number} / {len(pages)}")


def _entry(typesetter: Typesetter, chapter: str, first_pages: dict[str, int]) -> Strip:
    def row() -> Strip:
        return _numbered(typesetter, chapter, str(first_pages.get(chapter, "")), Style(9.5))

    return Strip(row().height, lambda y: row().paint(y), before=1.8)


def _numbered(typesetter: Typesetter, text: str, page: str, style: Style) -> Strip:
    number = (page, _PAGE_NUMBER_WIDTH, replace(style, align=RIGHT))
    return typesetter.row([(text, doc.TEXT_WIDTH - _PAGE_NUMBER_WIDTH, style), number])


def _paint_margins(typesetter: Typesetter, document: doc.Document, page: str) -> None:
    caution = Style(7, True, STATUS_COLOURS[FAIL][0], align=CENTRE)
    typesetter.line(document.caution, caution).paint(_TOP - 8)
    footer = f"{document.title} · {document.footer}"
    _numbered(typesetter, footer, page, Style(7, colour=GREY)).paint(_BOTTOM + 4)


def _pages(strips: Sequence[Strip]) -> Iterator[Page]:
    page: Page = []
    y = _TOP + strips[0].before
    for index, strip in enumerate(strips):
        starts_run = not strips[index - 1].keeps_next
        needed = _run_height(strips, index) if starts_run else strip.before + strip.height
        if page and (strip.opens_page or y + needed > _BOTTOM):
            yield page
            page, y = [], _TOP
            for head in strip.head:
                page.append((head, y))
                y += head.height
        y += strip.before if page else 0.0
        page.append((strip, y))
        y += strip.height
    yield page


def _run_height(strips: Sequence[Strip], first: int) -> float:
    """Of a strip and those that must share its page."""
    last = first
    while strips[last].keeps_next and last + 1 < len(strips) and not strips[last + 1].opens_page:
        last += 1
    return sum(strip.before + strip.height for strip in strips[first : last + 1])
