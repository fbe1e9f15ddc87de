"""A document as OpenDocument text, with real styles, headings and tables, ready to be edited."""

from __future__ import annotations

import io
import re
import zipfile
from functools import partial
from html import escape
from pathlib import Path
from string import Template

from ..construction.tables import Table, Verdict
from ..translations import translations
from .document import (
    ACCENT,
    COLOURS,
    PAGE_MARGIN,
    RULE,
    SHADE,
    TEXT_WIDTH,
    Banner,
    Block,
    Bullets,
    Contents,
    Document,
    Heading,
    Paragraph,
    Picture,
    has_headings,
)
from .table_layout import ROWS_KEPT_TOGETHER, TYPE_SIZE, table_layout

_MEDIA_TYPE = "application/vnd.oasis.opendocument.text"
_FOLDER = Path(__file__).parent
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def odt_content(document: Document) -> bytes:
    body = _Body(document)
    text = "\n".join(map(body.block, document.blocks))
    parts = {
        "content.xml": _filled("content", styles="\n".join(body.styles), body=text),
        "styles.xml": _styles(document),
        **body.pictures,
    }
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as odt:
        odt.writestr("mimetype", _MEDIA_TYPE, zipfile.ZIP_STORED)  # must be first, and plain
        for name, content in {**parts, "META-INF/manifest.xml": _manifest(list(parts))}.items():
            odt.writestr(name, content)
    return archive.getvalue()


class _Body:
    """Renders blocks, and gathers the pictures and the styles of columns that they need."""

    def __init__(self, document: Document) -> None:
        self.chapters = document.chapters
        self.pictures: dict[str, bytes] = {}
        self.styles: list[str] = []

    def block(self, block: Block) -> str:
        if isinstance(block, Heading):
            style = "Chapter" if block.opens_page else f"Heading_20_{block.level}"
            style = "Sheet" if block.opens_sheet else style
            level = f'text:style-name="{style}" text:outline-level="{block.level}"'
            return f"<text:h {level}>{_text(block.text)}</text:h>"
        if isinstance(block, Paragraph):
            return _paragraph(block.style.capitalize(), block.text)
        if isinstance(block, Banner):
            return _paragraph(f"Banner_{block.status}", block.text)
        if isinstance(block, Bullets):
            items = (
                f"<text:list-item>{_paragraph('Body', i)}</text:list-item>" for i in block.items
            )
            return f'<text:list text:style-name="Bullets">{"".join(items)}</text:list>'
        if isinstance(block, Picture):
            return self._picture(block)
        return self._table(block) if isinstance(block, Table) else self._contents(block)

    def _contents(self, contents: Contents) -> str:
        """Updating this index in the word processor adds its page numbers."""
        entries = "".join(_paragraph("Contents_20_1", chapter.text) for chapter in self.chapters)
        index = _filled("contents", entries=entries).decode()
        return _paragraph("Contents_20_Heading", contents.title) + index

    def _picture(self, picture: Picture) -> str:
        name = f"Pictures/figure{len(self.pictures) + 1}.png"
        self.pictures[name] = picture.png
        return (
            '<text:p text:style-name="Figure"><draw:frame text:anchor-type="as-char" '
            f'svg:width="{picture.width:.1f}mm" svg:height="{picture.height:.1f}mm">'
            f'<draw:image xlink:href="{name}" xlink:type="simple"/></draw:frame></text:p>'
        ) + _paragraph("Caption", picture.caption)

    def _table(self, table: Table) -> str:
        kind = "Short" if len(table.rows) <= ROWS_KEPT_TOGETHER else "Long"
        sides = ["Number" if numeric else "Text" for numeric in table.numeric()]
        lines = [_paragraph("Table_caption", table.caption)] if table.caption else []
        lines.append(f'<table:table table:style-name="{kind}">')
        widths, type_size = table_layout(table)
        lines += map(self._column, widths)
        row_of = partial(_row, span_style=self._type(type_size) if type_size < TYPE_SIZE else "")
        if has_headings(table):
            heads = [("Head", f"Bold_{s}", c.heading) for s, c in zip(sides, table.columns)]
            lines.append(f"<table:table-header-rows>{row_of(heads)}</table:table-header-rows>")
        for number, (row, texts) in enumerate(zip(table.rows, table.texts()), 1):
            weight = "Bold" if table.has_total and number == len(table.rows) else "Cell"
            cells = [
                (cell.status, f"Verdict_{cell.status}", text)
                if isinstance(cell, Verdict)
                else ("Cell", f"{weight}_{side}", text)
                for cell, side, text in zip(row, sides, texts)
            ]
            lines.append(row_of(cells))
        return "\n".join([*lines, "</table:table>"])

    def _type(self, size: float) -> str:
        name = f"Type{len(self.styles)}"
        self.styles.append(
            f'<style:style style:name="{name}" style:family="text">'
            f'<style:text-properties fo:font-size="{size:.1f}pt"/></style:style>'
        )
        return name

    def _column(self, width: float) -> str:
        name = f"Column{len(self.styles)}"
        self.styles.append(
            f'<style:style style:name="{name}" style:family="table-column">'
            f'<style:table-column-properties style:column-width="{width:.2f}mm"/></style:style>'
        )
        return f'<table:table-column table:style-name="{name}"/>'


def _row(cells: list[tuple[str, str, str]], span_style: str) -> str:
    """Each cell is its own style, its paragraph's style, and its text."""
    content = "".join(
        f'<table:table-cell table:style-name="{box}">'
        f"{_paragraph(style, text, span_style)}</table:table-cell>"
        for box, style, text in cells
    )
    return f'<table:table-row table:style-name="Row">{content}</table:table-row>'


def _paragraph(style: str, text: str, span_style: str = "") -> str:
    content = _text(text)
    if span_style:
        content = f'<text:span text:style-name="{span_style}">{content}</text:span>'
    return f'<text:p text:style-name="{style}">{content}</text:p>'


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", text)).replace("\n", "<text:line-break/>")


def _styles(document: Document) -> bytes:
    return _filled(
        "styles",
        language=document.language,
        country=translations(document.language).country,
        caution=_text(document.caution),
        footer=_text(f"{document.title} · {document.footer}"),
    )


def _filled(template: str, **values: str) -> bytes:
    shared = {"accent": ACCENT, "rule": RULE, "shade": SHADE}
    shared.update(margin=f"{PAGE_MARGIN}mm", width=f"{TEXT_WIDTH}mm")
    for status, (ink, tint) in COLOURS.items():
        shared.update({f"{status}_ink": ink, f"{status}_tint": tint})
    text = (_FOLDER / f"odt_{template}.xml").read_text(encoding="utf-8")
    return Template(text).substitute(shared, **values).encode()


def _manifest(names: list[str]) -> bytes:
    types = {name: "image/png" if name.endswith(".png") else "text/xml" for name in names}
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="{kind}"/>'
        for name, kind in {"/": _MEDIA_TYPE, **types}.items()
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<manifest:manifest manifest:version="1.2" '
        'xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0">'
        f"{entries}</manifest:manifest>"
    ).encode()
