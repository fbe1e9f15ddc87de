"""The whole report, in the current language."""

from __future__ import annotations

from collections.abc import Iterator

from ..construction.map_grid import map_grid
from ..construction.tables import Column, Table
from ..construction.title_block import TitleBlock, title_block
from ..language import current_language, tr
from ..plan.schema.results import PASS
from ..progress import Progress, no_progress, part_of
from ..results.results import Results
from .calculation_sheets import calculation_sheets
from .document import SMALL, SUBTITLE, TITLE, Banner, Block, Contents, Document, Heading, Paragraph
from .feature_tables import feature_tables
from .method import method
from .outcome import outcome
from .record import notes, record
from .site import site
from .works import inspection, works


def build_report(
    results: Results, crs: str | None = None, progress: Progress = no_progress
) -> Document:
    """`crs` is the grid of the setting-out table."""
    title, grid = title_block(results), map_grid(results.plan, crs)
    chapters = (
        (tr("Outcome"), outcome(results)),
        (tr("The site"), site(results)),
        (tr("Method"), method(results)),
        (tr("Assumptions and warnings"), notes(results)),
        (tr("Calculation sheets"), calculation_sheets(results, part_of(progress, 0.1, 0.95))),
        (tr("All features"), feature_tables(results)),
        (tr("Quantities and setting out"), works(results, grid)),
        (tr("Inspection schedule"), inspection(results)),
        (tr("Inputs and version"), record(results, title)),
    )
    blocks = list(_cover(title))
    for number, (heading, content) in enumerate(chapters, 1):
        blocks += [Heading(f"{number}. {heading}", 1), *content]
    progress(1.0)
    return Document(
        title=f"{title.project} – {tr('Anchoring calculation report')}",
        language=current_language(),
        footer=title.stamp,
        caution="" if title.status == PASS else title.verdict,
        blocks=[block for block in blocks if not isinstance(block, Table) or block.rows],
    )


def _cover(title: TitleBlock) -> Iterator[Block]:
    yield Paragraph(tr("Anchoring calculation report"), TITLE)
    yield Paragraph(title.project, SUBTITLE)
    yield Banner(title.verdict, title.status)
    signature = (tr("Stamp and signature"), "\n" * 5)
    yield Table([Column(""), Column("")], [*title.facts, signature])
    yield Paragraph(
        tr("The engineer who signs this report answers for its inputs and for its use."), SMALL
    )
    yield Contents(tr("Contents"))
