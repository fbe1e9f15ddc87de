"""A document as one HTML file that needs no other."""

from __future__ import annotations

import base64
from html import escape
from pathlib import Path
from string import Template

from ..construction.tables import Cell, Table, Verdict
from .document import (
    ACCENT,
    COLOURS,
    RULE,
    SHADE,
    TEXT_WIDTH,
    Banner,
    Block,
    Bullets,
    Document,
    Heading,
    Paragraph,
    Picture,
    has_headings,
    is_short,
)

_FOLDER = Path(__file__).parent


def html_content(document: Document) -> bytes:
    page = Template((_FOLDER / "page.html").read_text(encoding="utf-8"))
    colours = [f":root {{ --accent: {ACCENT}; --rule: {RULE}; --shade: {SHADE} }}"]
    colours += [
        f".{status} {{ color: {ink}; background: {tint} }}"
        for status, (ink, tint) in COLOURS.items()
    ]
    chapters = document.chapters
    return page.substitute(
        language=document.language,
        title=escape(document.title),
        style="\n".join([(_FOLDER / "page.css").read_text(encoding="utf-8"), *colours]),
        margins=_margins(document),
        caution=escape(document.caution.partition(":")[0]),
        body="\n".join(_block(block, chapters) for block in document.blocks),
        footer=escape(document.footer),
    ).encode(errors="replace")


def _margins(document: Document) -> str:
    """The head and foot of each printed page."""
    return (
        f"@page {{ @top-center {{ content: {_css_text(document.caution)} }} "
        f"@bottom-left {{ content: {_css_text(document.footer)} }} }}"
    )


def _css_text(text: str) -> str:
    return '"' + "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text) + '"'


def _block(block: Block, chapters: list[Heading]) -> str:
    if isinstance(block, Heading):
        anchor = f' id="chapter-{chapters.index(block) + 1}"' if block.level == 1 else ""
        kind = ' class="new-page"' if block.opens_page else ""
        kind = ' class="sheet"' if block.opens_sheet else kind
        return f"<h{block.level}{anchor}{kind}>{escape(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f'<p class="{block.style}">{escape(block.text)}</p>'
    if isinstance(block, Banner):
        return f'<p class="banner {block.status}">{escape(block.text)}</p>'
    if isinstance(block, Bullets):
        return "<ul>" + "\n".join(f"<li>{escape(item)}</li>" for item in block.items) + "</ul>"
    if isinstance(block, Picture):
        return _picture(block)
    if isinstance(block, Table):
        return _table(block)
    links = (
        f'<a href="#chapter-{number}">{escape(chapter.text)}</a>'
        for number, chapter in enumerate(chapters, 1)
    )
    return f"<nav><h2>{escape(block.title)}</h2>{''.join(links)}</nav>"


def _picture(picture: Picture) -> str:
    caption, data = escape(picture.caption), base64.b64encode(picture.png).decode()
    return (
        f'<figure><img style="width: {picture.width / TEXT_WIDTH:.0%}" alt="{caption}" '
        f'src="data:image/png;base64,{data}"><figcaption>{caption}</figcaption></figure>'
    )


def _table(table: Table) -> str:
    kinds = [' class="number"' if numeric else "" for numeric in table.numeric()]
    lines = ['<table class="summed">' if table.has_total else "<table>"]
    if table.caption:
        lines.append(f"<caption>{escape(table.caption)}</caption>")
    if has_headings(table):
        heads = (f"<th{kind}>{escape(c.heading)}</th>" for kind, c in zip(kinds, table.columns))
        lines.append(f"<thead><tr>{''.join(heads)}</tr></thead>")
    lines.append("<tbody>")
    for row, texts in zip(table.rows, table.texts()):
        cells = map(_cell, row, texts, kinds)
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([*lines, "</tbody></table>"])


def _cell(cell: Cell, text: str, kind: str) -> str:
    if isinstance(cell, Verdict):
        kind = f' class="{cell.status}"'
    elif not kind and not is_short(text):
        kind = ' class="long"'
    return f"<td{kind}>{escape(text)}</td>"
