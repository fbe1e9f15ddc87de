"""A verification in a few lines for people, and in full for programs."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import pandas as pd

from ... import __version__
from ..language import tr, translatable
from ..notes import ASSUMPTION, PROBLEM, WARNING
from ..plan.fields import is_empty
from ..plan.schema import FORMAT_VERSION, ROLES
from ..plan.schema.results import CHECKS, FAIL, PASS, STATUSES, UNCHECKED
from .results import Results

_MOST_LINES = 30  # of failing features, unchecked ones and problems; the rest are counted
_NAMES_SHOWN = 5
NOTE_TITLES = {
    PROBLEM: translatable("Problems"),
    WARNING: translatable("Warnings"),
    ASSUMPTION: translatable("Assumptions"),
}


def verdict(results: Results) -> str:
    """One sentence with the counts."""
    totals = _totals(results)
    if results.all_pass:
        return tr("All {count} features pass.", count=totals[PASS])
    return tr(
        "The plan does not pass. Failing: {failing}. Unchecked: {unchecked}. Passing: {passing}.",
        failing=totals[FAIL],
        unchecked=totals[UNCHECKED],
        passing=totals[PASS],
    )


def export_caution(results: Results) -> str:
    """What to say beside an export of a plan that does not pass."""
    totals = _totals(results)
    return tr(
        "NOT FOR CONSTRUCTION: this export has {failing} failing and {unchecked} unchecked "
        "features.",
        failing=totals[FAIL],
        unchecked=totals[UNCHECKED],
    )


def summary_text(results: Results) -> str:
    """The verdict, the counts, the failing features worst first, then the notes."""
    sections = {
        tr("Failing, worst first"): _shortened(_failing_lines(results)),
        tr("Unchecked"): _shortened(_unchecked_lines(results)),
    }
    for kind, title in NOTE_TITLES.items():
        texts = list(dict.fromkeys(note.text for note in results.notes if note.kind == kind))
        sections[tr(title)] = _shortened(texts) if kind == PROBLEM else texts
    blocks = [verdict(results), _count_table(results)]
    blocks += ["\n  ".join([title, *lines]) for title, lines in sections.items() if lines]
    return "\n\n".join(blocks)


def summary_data(results: Results) -> dict[str, Any]:
    """Everything, in types that strict JSON can hold. A missing number is None."""
    totals = _totals(results)
    layers = results.plan.layers
    return {
        "version": __version__,
        "format_version": FORMAT_VERSION,
        "status": PASS if results.all_pass else FAIL if totals[FAIL] else UNCHECKED,
        "counts": results.counts(),
        "features": {role: _feature_rows(results, role) for role in results.features},
        "checks": _rows(results.checks[[field.name for field in CHECKS.fields]]),
        "notes": [
            {
                "kind": note.kind,
                "text": note.text,
                "layer": note.role,
                "name": None if note.row is None else layers[str(note.role)].names[note.row],
            }
            for note in results.notes
        ],
        "settings": results.settings.chosen(),
    }


def _totals(results: Results) -> dict[str, int]:
    counts = results.counts().values()
    return {status: sum(count[status] for count in counts) for status in STATUSES}


def _count_table(results: Results) -> str:
    rows = [["", *map(tr, STATUSES.values())]]
    for role, counts in results.counts().items():
        rows.append([tr(ROLES[role].alias), *(str(counts[status]) for status in STATUSES)])
    first, *others = (max(map(len, column)) + 2 for column in zip(*rows))
    return "\n".join(
        "  " + label.ljust(first) + "".join(map(str.rjust, cells, others)) for label, *cells in rows
    )


def _failing_lines(results: Results) -> list[str]:
    failing = [
        (results.plan.layer(role).describe(row), feature)
        for role, table in results.features.items()
        for row, feature in enumerate(_rows(table))
        if feature["r_status"] == FAIL
    ]
    failing.sort(key=lambda entry: -(entry[1]["r_util"] or math.inf))
    return [_failing_line(*entry) for entry in failing]


def _failing_line(name: str, feature: dict[str, Any]) -> str:
    facts = [str(feature["r_check"])]
    if feature["r_util"] is not None:
        facts.append(tr("utilisation {value:.2f}", value=feature["r_util"]))
    if feature["r_wind_dir"] is not None:
        facts.append(tr("wind from {direction:.0f}°", direction=feature["r_wind_dir"]))
    return f"{name}: {', '.join(facts)}. {feature['r_note'] or ''}".rstrip()


def _unchecked_lines(results: Results) -> list[str]:
    """A line for each layer and reason, since one missing value leaves many features unchecked."""
    groups = defaultdict(list)
    for role, table in results.features.items():
        for name, status, note in zip(
            results.plan.layer(role).names, table["r_status"], table["r_note"]
        ):
            if status == UNCHECKED:
                groups[role, "" if is_empty(note) else note].append(name)
    lines = []
    for (role, reason), names in groups.items():
        shown = ", ".join(names[:_NAMES_SHOWN])
        if len(names) > _NAMES_SHOWN:
            shown = tr("{names} and {count} more", names=shown, count=len(names) - _NAMES_SHOWN)
        lines.append(f"{tr(ROLES[role].alias)} {shown}: {reason}")
    return lines


def _shortened(lines: Sequence[str]) -> list[str]:
    if len(lines) <= _MOST_LINES:
        return list(lines)
    return [*lines[:_MOST_LINES], tr("... and {count} more.", count=len(lines) - _MOST_LINES)]


def _feature_rows(results: Results, role: str) -> list[dict[str, Any]]:
    table, names = results.features[role], results.plan.layer(role).names
    return [
        {"id": feature_id, "name": name, **row}
        for feature_id, name, row in zip(table.index.tolist(), names, _rows(table))
    ]


def _rows(table: pd.DataFrame) -> list[dict[str, Any]]:
    return [
        {key: None if is_empty(v) or v in (math.inf, -math.inf) else v for key, v in row.items()}
        for row in table.to_dict("records")
    ]
