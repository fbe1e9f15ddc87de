"""The outcome: the verdict, the counts, and what does not pass."""

from __future__ import annotations

from collections.abc import Iterator

from ..checks.titles import check_title
from ..construction.tables import Cell, Column, Table
from ..language import tr
from ..notes import ASSUMPTION, first_names
from ..plan.labels import in_words
from ..plan.schema import ROLES
from ..plan.schema.results import STATUSES
from ..results.plain_text import feature_name
from ..results.results import Results
from ..results.rounding import rounded_up
from ..results.scenario_text import scenario_title
from ..results.summary import unchecked_by_reason, verdict
from .document import Block, Paragraph
from .selection import failing_features
from .wording import case_columns

_NAMES_SHOWN, _FAILURES_SHOWN = 12, 40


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
    if any(note.kind != ASSUMPTION for note in results.notes):
        yield Paragraph(tr("Read this outcome together with the warnings in the chapter before."))
    yield _failing(results)
    yield _unchecked(results)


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
        Column(tr("Scenario")),
        Column(tr("Utilisation"), is_ratio=True),
        *case_columns(),
        Column(tr("Remedy")),
    )
    rows: list[tuple[Cell, ...]] = []
    failing = failing_features(results)
    for role, row in failing[:_FAILURES_SHOWN]:
        found = results.features[role].iloc[row]
        numbers = rounded_up(found.r_util), found.r_wind_dir, found.r_level
        remedy = in_words(found.r_note or "", role)
        cause = check_title(found.r_check), scenario_title(found.r_scenario)
        rows.append((feature_name(results, role, row), *cause, *numbers, remedy))
    if len(rows) < len(failing):
        more = tr("... and {count} more.", count=len(failing) - len(rows))
        rows.append((more, *[None] * (len(columns) - 2), tr("The annexes list them all.")))
    return Table(columns, rows, tr("Failing, worst first"))


def _unchecked(results: Results) -> Table:
    rows = [
        (f"{tr(ROLES[role].alias)}: {first_names(names, _NAMES_SHOWN)}", in_words(note, role))
        for (role, note), names in unchecked_by_reason(results).items()
    ]
    caption = tr("Unchecked: these could not be computed, and do not pass")
    return Table((Column(tr("Features")), Column(tr("Reason"))), rows, caption)
