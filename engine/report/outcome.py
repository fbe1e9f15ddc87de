"""The first chapter: the verdict, the plan coloured by result, and what does not pass."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..checks.titles import check_title
from ..construction.tables import Cell, Column, Table
from ..language import tr
from ..notes import ASSUMPTION, first_names
from ..plan.schema import ROLES
from ..plan.schema.results import STATUSES, UNCHECKED
from ..results.plain_text import feature_name
from ..results.results import Results
from ..results.rounding import rounded_up
from ..results.summary import unchecked_by_reason, verdict
from .document import Banner, Block, Paragraph
from .plan_figure import plan_picture
from .selection import failing_features
from .wording import case_columns, lenient_basis

_NAMES_SHOWN = 12


def outcome(results: Results) -> Iterator[Block]:
    cases = results.analysis.situation.cases
    yield Paragraph(
        f"{verdict(results)} "
        + tr(
            "Each feature was checked in {count} cases, which pair every wind direction with "
            "every water level. Utilisation is the required factor over the actual one: above 1, "
            "the feature fails.",
            count=len(cases),
        )
    )
    yield _counts(results)
    yield from _reservations(results)
    yield _failing(results)
    yield _unchecked(results)
    yield plan_picture(results)


def _reservations(results: Results) -> Iterator[Block]:
    """What a reader who stops at this page must not miss."""
    blocks = results.features.get("anchors")
    standard = math.nan if blocks is None else blocks["r_sf_std"].min()
    if math.isfinite(standard):
        yield Banner(lenient_basis(standard), UNCHECKED)
    if any(note.kind != ASSUMPTION for note in results.notes):
        yield Paragraph(tr("Read this outcome together with the warnings in chapter 4."))


def _counts(results: Results) -> Table:
    columns = (
        Column(tr("Features")),
        *(Column(tr(label), decimals=0) for label in STATUSES.values()),
        Column(tr("Greatest utilisation"), is_ratio=True),
    )
    rows: list[tuple[Cell, ...]] = [
        (tr(ROLES[role].alias), *counts.values(), rounded_up(results.features[role].r_util.max()))
        for role, counts in results.counts().items()
    ]
    return Table(columns, rows)


def _failing(results: Results) -> Table:
    columns = (
        Column(tr("Feature")),
        Column(tr("Governing check")),
        Column(tr("Utilisation"), is_ratio=True),
        *case_columns(),
        Column(tr("Remedy")),
    )
    rows = []
    for role, row in failing_features(results):
        found = results.features[role].iloc[row]
        numbers = rounded_up(found.r_util), found.r_wind_dir, found.r_level
        rows.append(
            (feature_name(results, role, row), check_title(found.r_check), *numbers, found.r_note)
        )
    return Table(columns, rows, tr("Failing, worst first"))


def _unchecked(results: Results) -> Table:
    rows = [
        (f"{tr(ROLES[role].alias)}: {first_names(names, _NAMES_SHOWN)}", note)
        for (role, note), names in unchecked_by_reason(results).items()
    ]
    caption = tr("Unchecked: these could not be computed, and do not pass")
    return Table((Column(tr("Features")), Column(tr("Reason"))), rows, caption)
