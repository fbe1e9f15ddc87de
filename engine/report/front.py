"""The first page, which a signer may read alone, and the conclusions that repeat it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..construction.tables import Column, Table
from ..construction.title_block import TitleBlock
from ..language import tr
from ..plan.schema.results import PASS
from ..results.results import Results
from ..results.summary import verdict
from .cross_checks import Finding
from .document import (
    RESERVED,
    SMALL,
    SUBTITLE,
    TITLE,
    Banner,
    Block,
    Bullets,
    Contents,
    Paragraph,
)

_REVISION_FIELDS = 3
_ROOM_TO_WRITE = " " * 14


def cover(results: Results, title: TitleBlock, findings: Sequence[Finding]) -> Iterator[Block]:
    yield Paragraph(tr("Anchoring calculation report"), TITLE)
    yield Paragraph(title.project, SUBTITLE)
    yield _verdict(title, findings)
    rows = [(finding.topic, finding.text) for finding in findings]
    yield Table([Column(""), Column("")], rows, tr("What the verdict rests on"))
    signature = (tr("Stamp and signature"), "\n" * 4)
    yield Table([Column(""), Column("")], [*title.facts, signature], tr("This document"))
    yield _revisions(results, title)
    yield Paragraph(
        tr("The engineer who signs this report answers for its inputs and for its use."), SMALL
    )
    yield Contents(tr("Contents"))


def conclusions(
    results: Results, title: TitleBlock, findings: Sequence[Finding]
) -> Iterator[Block]:
    yield _verdict(title, findings)
    if results.all_pass:
        yield Paragraph(
            tr(
                "Under the loads and by the methods of this report, every check reaches its "
                "required factor. This holds for works that are built to the drawings and the "
                "tolerances, and are inspected as set out above."
            )
        )
    else:
        advice = tr("The design must be changed, and checked again, before anything is built.")
        yield Paragraph(f"{verdict(results)} {advice}")
    reservations = [f"{f.topic}. {f.text}" for f in findings if f.is_reservation]
    if reservations:
        yield from (Paragraph(tr("The engineer must also weigh these:")), Bullets(reservations))
    yield Table([Column(""), Column("")], [(tr("Stamp and signature"), "\n" * 4)])


def _verdict(title: TitleBlock, findings: Sequence[Finding]) -> Banner:
    topics = [f"“{finding.topic}”" for finding in findings if finding.is_reservation]
    if title.status != PASS or not topics:
        return Banner(title.verdict, title.status)
    text = tr("This pass has reservations, under {topics}.", topics=", ".join(topics))
    return Banner(f"{title.verdict} {text}", RESERVED)


def _revisions(results: Results, title: TitleBlock) -> Table:
    """Each line of the setting is a number, a date and a description, parted by | or ;."""
    rows = []
    for line in (results.settings["project.revisions"] or "").splitlines():
        cells = [cell.strip() for cell in re.split(r"[|;]", line, maxsplit=_REVISION_FIELDS - 1)]
        if any(cells):
            rows.append([""] * (_REVISION_FIELDS - len(cells)) + cells)
    labels = (tr("Revision"), tr("Date"), tr("Description"))
    signers = (tr("Prepared by"), tr("Checked by"), tr("Approved by"))
    return Table(
        [Column(label) for label in (*labels, *signers)],
        [
            [*row, *[_ROOM_TO_WRITE] * len(signers)]
            for row in rows or [["0", title.date, tr("First issue")]]
        ],
        tr("Revisions"),
    )
