"""A report as a list of blocks. Every text is plain, and each renderer escapes it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ..construction.plan_shapes import STATUS_COLOURS
from ..construction.tables import Table

PAGE_SIZE = (210.0, 297.0)  # mm
PAGE_MARGIN = 17.0
TEXT_WIDTH = PAGE_SIZE[0] - 2 * PAGE_MARGIN
TITLE, SUBTITLE, BODY, SMALL, FORMULA = "title", "subtitle", "body", "small", "formula"
ACCENT, RULE, SHADE = "#1f4560", "#b8c2ca", "#eef2f5"
RESERVED = "reserved"  # a banner's status, for a pass that has reservations
COLOURS = {**STATUS_COLOURS, RESERVED: ("#7a4b00", "#fde9bd")}

_UNWRAPPED = 16  # characters


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2  # 1 starts a chapter; 3 is the lowest
    opens_page: bool = False
    opens_sheet: bool = False  # a calculation sheet, which is ruled off from the one before


@dataclass(frozen=True)
class Paragraph:
    text: str  # a line break is kept
    style: str = BODY
    leads_on: bool = False  # it stays on the page of what follows


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Banner:
    text: str
    status: str


@dataclass(frozen=True)
class Picture:
    png: bytes
    width: float  # mm
    height: float
    caption: str


@dataclass(frozen=True)
class Contents:
    """Where the list of chapters goes."""

    title: str


Block = Union[Heading, Paragraph, Bullets, Banner, Picture, Table, Contents]


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    footer: str
    caution: str  # for the head of every page; empty if everything passes
    blocks: Sequence[Block]

    @property
    def chapters(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 1]


def is_short(text: str) -> bool:
    """Such a cell is better left on one line."""
    return len(text) <= _UNWRAPPED


def has_headings(table: Table) -> bool:
    return any(column.heading for column in table.columns)
