"""What the design tools have to say, for the command line and for QGIS alike."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..checks.titles import check_title
from ..language import format_number, tr
from ..notes import Note
from ..output.quantities import quantities
from ..output.results import Results
from ..output.summary import verdict
from ..plan.fields import is_empty
from ..plan.schema import ROLES
from ..plan.schema.reserve import HOLDING, NOT_HELD, OUTCOMES, WITHIN
from ..plan.schema.results import FAIL, UNCHECKED
from .proposal import Proposal
from .reserve import Reserve
from .reserve.fields import UNCHECKED_BLOCK

Table = list[list[str]]  # the first row is the heading
_MOST_ROWS = 10
_MOST_NOTES = 30


def quantity_table(proposal: Proposal) -> Table:
    """Before and after, or after alone. A total that leaves something out is marked."""
    stages = {tr("Before"): proposal.before, tr("After"): proposal.results}
    bills = {title: quantities(results) for title, results in stages.items() if results}
    totals = {
        tr("Blocks, t"): "block_tonnes",
        tr("Chain, m"): "chain_metres",
        tr("Cost of materials, €"): "cost",
    }
    rows = [
        [label, *(f"{'' if b.complete else '≥ '}{getattr(b, name):.0f}" for b in bills.values())]
        for label, name in totals.items()
    ]
    failing = [
        str(sum(count[FAIL] for count in results.counts().values()))
        for results in stages.values()
        if results
    ]
    return [["", *bills], *rows, [tr("Failing features"), *failing]] if bills else []


def proposal_text(proposal: Proposal) -> str:
    changes = _aligned(quantity_table(proposal)) if proposal.edits.roles else ""
    outcome = verdict(proposal.results) if proposal.results else ""
    return _joined([proposal.summary, changes, _note_lines(proposal.notes), outcome])


def reserve_headline(found: Reserve) -> str:
    features = found.results.features
    if found.storm is not None:
        outcomes = pd.concat([t["r_storm_is"] for t in features.values() if "r_storm_is" in t])
        return tr(
            "What if {storm}. This is not the design verification. Capacity exceeded: {exceeded}. "
            "Below the required factor: {reduced}. Unchecked: {unchecked}.",
            storm=found.storm.describe(),
            **{name: int((outcomes == name).sum()) for name in OUTCOMES},
        )
    sentences = [tr("No block was found to slide.")]
    for row in _first_to_slide(found.results)[:1]:
        sentences[0] = tr(
            "The first block to slide is {name}, at {speed:.1f} m/s.",
            name=found.results.plan.layer("anchors").names[row],
            speed=float(features["anchors"]["r_crit_ms"].iloc[row]),
        )
    unchecked = _count(found.results, "anchors", "r_reserve", tr(UNCHECKED_BLOCK))
    unchecked += _count(found.results, "pontoons", "r_held", UNCHECKED)
    sentences.append(
        tr(
            "Pontoons not held with one chain broken: {lost}. Unchecked: {unchecked}.",
            lost=_count(found.results, "pontoons", "r_held", NOT_HELD),
            unchecked=unchecked,
        )
    )
    return " ".join(sentences)


def reserve_tables(found: Reserve) -> dict[str, Table]:
    """By title. Those with no rows are left out."""
    if found.storm is not None:
        tables = {tr("In this storm, worst first"): _storm_table(found.results)}
    else:
        tables = {
            tr("What goes first"): _sliding_table(found.results),
            tr("With one chain broken"): _loss_table(found.results),
        }
    return {title: table for title, table in tables.items() if len(table) > 1}


def design_verdict(found: Reserve) -> str:
    return tr("Under the design wind: {verdict}", verdict=verdict(found.results))


def reserve_text(found: Reserve) -> str:
    tables = [f"{title}\n{_aligned(table)}" for title, table in reserve_tables(found).items()]
    notes = _note_lines(found.notes)
    return _joined([reserve_headline(found), *tables, notes, design_verdict(found)])


def _count(results: Results, role: str, field: str, value: str) -> int:
    table = results.features.get(role, {})
    return int((table[field] == value).sum()) if field in table else 0


def _first_to_slide(results: Results) -> list[int]:
    speeds = np.array(results.features.get("anchors", {}).get("r_crit_ms", []), dtype=float)
    return np.argsort(speeds, kind="stable")[: np.isfinite(speeds).sum()].tolist()


def _sliding_table(results: Results) -> Table:
    """The design wind is shown too, since a block may go first in a wind that is never strong."""
    winds = [tr("Wind, m/s"), tr("From, °"), tr("Design wind there")]
    table = [[tr("Block"), *winds, tr("Years"), tr("Years, any direction")]]
    wind = results.analysis.situation.cases.wind
    design_speeds = dict(zip(wind.directions.tolist(), wind.speeds.tolist()))
    for row in _first_to_slide(results)[:_MOST_ROWS]:
        block = results.features["anchors"].iloc[row]
        table.append(
            [
                results.plan.layer("anchors").names[row],
                _number(block["r_crit_ms"], ".1f"),
                _number(block["r_crit_dir"], ".0f"),
                _number(design_speeds.get(block["r_crit_dir"], np.nan), ".1f"),
                *(_number(block[field], ".0f") for field in ("r_crit_yr", "r_least_yr")),
            ]
        )
    return table


def _loss_table(results: Results) -> Table:
    heading = [tr("Worst loss"), tr("Block factor"), tr("Chain factor"), tr("Movement, m")]
    table = [[tr("Pontoon"), *heading, tr("Outcome")]]
    pontoons = results.features.get("pontoons", pd.DataFrame()).to_dict("records")
    for name, pontoon in zip(results.plan.layer("pontoons").names, pontoons):
        if not is_empty(pontoon["r_held"]):
            figures = [_number(pontoon[f], ".2f") for f in ("r_lost_blk", "r_lost_chn", "r_lost_m")]
            lost = "-" if is_empty(pontoon["r_lost"]) else pontoon["r_lost"]
            table.append([name, lost, *figures, tr(HOLDING[pontoon["r_held"]])])
    return table


def _storm_table(results: Results) -> Table:
    found = [
        (list(OUTCOMES).index(row["r_storm_is"]), np.nan_to_num(row["r_storm_sf"]), role, name, row)
        for role, table in results.features.items()
        for name, row in zip(results.plan.layer(role).names, table.to_dict("records"))
        if not is_empty(row.get("r_storm_is")) and row["r_storm_is"] != WITHIN
    ]
    return [[tr("Feature"), tr("Check"), tr("Factor"), tr("Outcome")]] + [
        [
            f"{tr(ROLES[role].noun)} {name}",
            check_title(row["r_storm_by"]),
            _number(row["r_storm_sf"], ".2f"),
            tr(OUTCOMES[row["r_storm_is"]]),
        ]
        for *_, role, name, row in sorted(found, key=lambda entry: entry[:2])[:_MOST_ROWS]
    ]


def _number(value: float, spec: str) -> str:
    return "-" if is_empty(value) else format_number(float(value), spec)


def _aligned(table: Table) -> str:
    widths = [max(map(len, column)) + 2 for column in zip(*table)]
    return "\n".join(
        "  " + label.ljust(widths[0]) + "".join(map(str.rjust, cells, widths[1:]))
        for label, *cells in table
    )


def _note_lines(notes: Sequence[Note]) -> str:
    lines = [note.text for note in notes[:_MOST_NOTES]]
    if len(notes) > _MOST_NOTES:
        lines.append(tr("... and {count} more.", count=len(notes) - _MOST_NOTES))
    return "\n".join(lines)


def _joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
