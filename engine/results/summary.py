"""A verification in a few lines for people, and in full for programs."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

import pandas as pd

from ... import __version__
from ..checks.hulls import leaning_boats
from ..checks.titles import check_title
from ..checks.wave_loads import snatching_names
from ..language import tr, tr_count
from ..notes import ASSUMPTION, NOTE_TITLES, PROBLEM, WARNING, first_names
from ..plan.fields import is_empty
from ..plan.schema import FORMAT_VERSION, ROLES
from ..plan.schema.results import CHECKS, DRAWN, FAIL, PASS, STATUSES, UNCHECKED
from ..site.design_wind import record_length
from ..site.station_wind import station_account
from .plain_text import aligned, first_lines
from .results import Results
from .rounding import utilisation_text
from .scenario_text import scenario_title

SHORT_RECORD = 10.0  # years; our own judgement


def totals(results: Results) -> dict[str, int]:
    """How many features, of all roles, have each status."""
    counts = results.counts().values()
    return {status: sum(count[status] for count in counts) for status in STATUSES}


def plan_status(results: Results) -> str:
    if results.all_pass:
        return PASS
    return FAIL if totals(results)[FAIL] else UNCHECKED


def unchecked_by_reason(results: Results) -> dict[tuple[str, str], list[str]]:
    """Names by role and reason, since one missing value leaves many features unchecked."""
    groups = defaultdict(list)
    for role, table in results.features.items():
        names = results.plan.layer(role).names
        for name, status, note in zip(names, table["r_status"], table["r_note"]):
            if status == UNCHECKED:
                groups[role, "" if is_empty(note) else note].append(name)
    return groups


def note_texts(results: Results, kind: str) -> list[str]:
    return list(dict.fromkeys(note.text for note in results.notes if note.kind == kind))


def verdict(results: Results) -> str:
    """The counts, what weakens them, and what was read at the wind's station."""
    sentences = (counts_sentence, _snatching, leaning, short_record, wind_account)
    return " ".join(filter(None, (sentence(results) for sentence in sentences)))


def _snatching(results: Results) -> str:
    count = len(snatching_names(results.analysis.situation))
    if not count:
        return ""
    return tr_count(
        "{count} line will snatch in the waves, and needs a dynamic study.",
        "{count} lines will snatch in the waves, and need a dynamic study.",
        count,
    )


def leaning(results: Results) -> str:
    count = len(leaning_boats(results.analysis.situation))
    if not count:
        return ""
    return tr_count(
        "{count} boat leans on a deck, and loads its anchors more once it is hauled clear.",
        "{count} boats lean on a deck, and load their anchors more once they are hauled clear.",
        count,
    )


def short_record(results: Results) -> str:
    """Empty unless the verdict rests on a station with few years of wind."""
    years = results.analysis.situation.cases.wind.record_years
    if years >= SHORT_RECORD:
        return ""
    if math.isnan(years):
        return tr("This rests on a wind record of unknown length.")
    return tr("This rests on only {length} of wind.", length=record_length(years))


def wind_account(results: Results) -> str:
    return station_account(results.plan.layers, results.settings)


def counts_sentence(results: Results) -> str:
    count = totals(results)
    if results.all_pass:
        return tr("All {count} features pass.", count=count[PASS])
    return tr(
        "The plan does not pass. Failing: {failing}. Unchecked: {unchecked}. Passing: {passing}.",
        failing=count[FAIL],
        unchecked=count[UNCHECKED],
        passing=count[PASS],
    )


def export_caution(results: Results) -> str:
    """What to say beside an export of a plan that does not pass."""
    count = totals(results)
    return tr(
        "NOT FOR CONSTRUCTION: this export has {failing} failing and {unchecked} unchecked "
        "features.",
        failing=count[FAIL],
        unchecked=count[UNCHECKED],
    )


def summary_text(results: Results) -> str:
    """The verdict, the counts, the failing features worst first, then the notes."""
    unchecked = first_lines(_unchecked_lines(results))
    # Most problems are the reason why something is unchecked, and have been told there.
    told = "\n".join(unchecked)
    problems = [text for text in note_texts(results, PROBLEM) if text not in told]
    sections = {
        tr("Failing, worst first"): first_lines(_failing_lines(results)),
        tr("Unchecked"): unchecked,
        tr(NOTE_TITLES[PROBLEM]): first_lines(problems),
        tr(NOTE_TITLES[WARNING]): note_texts(results, WARNING),
        tr(NOTE_TITLES[ASSUMPTION]): note_texts(results, ASSUMPTION),
    }
    blocks = [verdict(results), _count_table(results)]
    blocks += ["\n  ".join([title, *lines]) for title, lines in sections.items() if lines]
    return "\n\n".join(blocks)


def summary_data(results: Results) -> dict[str, Any]:
    """Everything, in types that strict JSON can hold. A missing number is None."""
    layers = results.plan.layers
    return {
        "version": __version__,
        "format_version": FORMAT_VERSION,
        "status": plan_status(results),
        "counts": results.counts(),
        "station": wind_account(results) or None,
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


def _count_table(results: Results) -> str:
    rows = [["", *map(tr, STATUSES.values())]]
    for role, counts in results.counts().items():
        rows.append([tr(ROLES[role].alias), *(str(counts[status]) for status in STATUSES)])
    return aligned(rows)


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
    facts = [check_title(feature["r_check"]).lower()]
    if feature["r_scenario"] != DRAWN:
        facts.append(scenario_title(feature["r_scenario"]).lower())
    if feature["r_util"] is not None:
        facts.append(tr("utilisation {value}", value=utilisation_text(feature["r_util"])))
    if feature["r_wind_dir"] is not None:
        facts.append(tr("wind from {direction:.0f}°", direction=feature["r_wind_dir"]))
    return f"{name}: {', '.join(facts)}. {feature['r_note'] or ''}".rstrip()


def _unchecked_lines(results: Results) -> list[str]:
    return [
        f"{tr(ROLES[role].alias)} {first_names(names)}: {reason}"
        for (role, reason), names in unchecked_by_reason(results).items()
    ]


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
