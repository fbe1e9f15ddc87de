"""The whole report, in the current language."""

from __future__ import annotations

from collections.abc import Iterable
from string import ascii_uppercase

from ..construction.map_grid import map_grid
from ..construction.names import with_unique_names
from ..construction.tables import Table
from ..construction.title_block import title_block
from ..language import current_language, tr
from ..memo import Memo
from ..plan.schema.results import PASS
from ..progress import Progress, no_progress, part_of
from ..results.results import Results
from .calculation_sheets import calculation_sheets
from .cross_checks import findings
from .document import Block, Document, Heading
from .feature_tables import feature_tables
from .front import conclusions, cover
from .introduction import description, purpose, standards
from .method import method
from .outcome import outcome
from .record import notes, record
from .selection import chosen_features, principal_features
from .site import site
from .weight import weight
from .works import construction, construction_tables, inspection, replacement


def build_report(
    results: Results, crs: str | None = None, progress: Progress = no_progress
) -> Document:
    """`crs` is the grid of the setting-out table."""
    with Memo(results.memo).in_use():  # the report reads the same layers and wind many times
        return _document(with_unique_names(results), crs, progress)


def _document(results: Results, crs: str | None, progress: Progress) -> Document:
    title, grid = title_block(results), map_grid(results.plan, crs)
    found = findings(results, part_of(progress, 0.0, 0.5))
    chosen = chosen_features(results)
    principal = principal_features(results, chosen)
    further = {feature: choice for feature, choice in chosen.items() if feature not in principal}
    explained = list(weight(results, part_of(progress, 0.5, 0.55)))
    sheets = calculation_sheets(results, principal, 1, part_of(progress, 0.55, 0.7))
    chapters = {
        tr("Purpose"): purpose(results),
        tr("Description of the works"): description(results),
        tr("Standards used"): standards(results),
        tr("The site"): site(results),
        tr("Method"): method(results),
        tr("Assumptions and warnings"): notes(results),
        tr("Outcome"): [*outcome(results), *explained],
        tr("Calculation sheets"): sheets,
        tr("Building the works"): construction(results),
        tr("Inspection schedule"): inspection(results),
        tr("Conclusions"): conclusions(results, title, found),
    }
    last_share = part_of(progress, 0.7, 0.95)
    annexes = {
        tr("Further calculation sheets"): (
            calculation_sheets(results, further, len(principal) + 1, last_share) if further else ()
        ),
        tr("All features"): feature_tables(results),
        tr("Quantities and setting out"): construction_tables(results, grid),
        tr("Replacing the chains"): replacement(results),
        tr("Inputs and version"): record(results, title),
    }
    on_new_page = (tr("Purpose"), tr("Outcome"), tr("Building the works"))
    blocks = list(cover(results, title, found))
    for number, (name, content) in enumerate(chapters.items(), 1):
        blocks += [Heading(f"{number}. {name}", 1, name in on_new_page), *_filled(content)]
    written = [(name, filled) for name, content in annexes.items() if (filled := _filled(content))]
    for letter, (name, annex) in zip(ascii_uppercase, written):
        heading = tr("Annex {letter}. {title}", letter=letter, title=name)
        blocks += [Heading(heading, 1, opens_page=True), *annex]
    progress(1.0)
    return Document(
        title=f"{title.project} – {tr('Anchoring calculation report')}",
        language=current_language(),
        footer=title.stamp,
        caution="" if title.status == PASS else title.verdict,
        blocks=blocks,
    )


def _filled(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if not isinstance(block, Table) or block.rows]
