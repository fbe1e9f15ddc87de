"""What the design tools have to say, for the command line and for QGIS alike."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..checks.titles import check_title
from ..construction.quantities import Quantities, quantities
from ..language import format_number, tr
from ..notes import Note
from ..plan.fields import is_empty
from ..plan.schema.reserve import HOLDING, NOT_HELD, OUTCOMES, WITHIN
from ..plan.schema.results import FAIL, UNCHECKED
from ..results.plain_text import aligned, feature_name, first_lines
from ..results.results import Results
from ..results.rounding import rounded_down
from ..results.summary import totals, verdict
from .changes import changes
from .proposal import Proposal
from .reserve import Reserve
from .reserve.fields import UNCHECKED_BLOCK

Table = list[list[str]]  # the first row is the heading
_MOST_ROWS = 10


def quantity_table(proposal: Proposal) -> Table:
    """Before and after, or after alone. A total that leaves something out is marked."""
    stages = {tr("Before"): proposal.before, tr("After"): proposal.results}
    verified = {title: results for title, results in stages.items() if results}
    bills = [quantities(results) for results in verified.values()]
    if not bills:
        return []
    rows = [
        [tr("Blocks, t"), *(_total(bill, bill.block_tonnes) for bill in bills)],
        [tr("Chain, m"), *(_total(bill, bill.chain_metres) for bill in bills)],
        [tr("Cost of materials, €"), *(_total(bill, bill.cost) for bill in bills)],
        [tr("Failing features"), *(str(totals(results)[FAIL]) for results in verified.values())],
    ]
    return [["", *verified], *rows]


def proposal_text(proposal: Proposal) -> str:
    amounts = aligned(quantity_table(proposal)) if proposal.edits.roles else ""
    each = first_lines([f"  {change.feature}. {change.text}" for change in changes(proposal)])
    outcome = verdict(proposal.results) if proposal.results else ""
    return _joined(
        [proposal.summary, "\n".join(each), amounts, _note_lines(proposal.notes), outcome]
    )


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
    unchecked = _count(found.results, "anchors", "r_reserve", tr(UNCHECKED_BLOCK))
    unchecked += _count(found.results, "pontoons", "r_held", UNCHECKED)
    losses = tr(
        "Pontoons not held with one chain broken: {lost}. Unchecked: {unchecked}.",
        lost=_count(found.results, "pontoons", "r_held", NOT_HELD),
        unchecked=unchecked,
    )
    return f"{_sliding_headline(found.results)} {losses}"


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
    tables = [f"{title}\n{aligned(table)}" for title, table in reserve_tables(found).items()]
    notes = _note_lines(found.notes)
    return _joined([reserve_headline(found), *tables, notes, design_verdict(found)])


def _total(bill: Quantities, value: float) -> str:
    return f"{value:.0f}" if bill.complete else f"≥ {value:.0f}"


def _count(results: Results, role: str, field: str, value: str) -> int:
    table = results.features.get(role, {})
    return int((table[field] == value).sum()) if field in table else 0


def _first_to_slide(results: Results) -> list[int]:
    speeds = np.array(results.features.get("anchors", {}).get("r_crit_ms", []), dtype=float)
    return np.argsort(speeds, kind="stable")[: np.isfinite(speeds).sum()].tolist()


def _sliding_headline(results: Results) -> str:
    rows = _first_to_slide(results)
    if not rows:
        return tr("No block was found to slide.")
    return tr(
        "The first block to slide is {name}, at {speed:.1f} m/s.",
        name=results.plan.layer("anchors").names[rows[0]],
        speed=rounded_down(float(results.features["anchors"]["r_crit_ms"].iloc[rows[0]]), 1),
    )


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
                _number(rounded_down(block["r_crit_ms"], 1), ".1f"),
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
    troubled = [
        {**row, "feature": feature_name(results, role, place)}
        for role, table in results.features.items()
        for place, row in enumerate(table.to_dict("records"))
        if not is_empty(row.get("r_storm_is")) and row["r_storm_is"] != WITHIN
    ]
    worst_first = list(OUTCOMES)
    troubled.sort(
        key=lambda row: (worst_first.index(row["r_storm_is"]), np.nan_to_num(row["r_storm_sf"]))
    )
    table = [[tr("Feature"), tr("Check"), tr("Factor"), tr("Outcome")]]
    for row in troubled[:_MOST_ROWS]:
        check, factor = check_title(row["r_storm_by"]), _number(row["r_storm_sf"], ".2f")
        table.append([row["feature"], check, factor, tr(OUTCOMES[row["r_storm_is"]])])
    return table


def _number(value: float, spec: str) -> str:
    return "-" if is_empty(value) else format_number(float(value), spec)


def _note_lines(notes: Sequence[Note]) -> str:
    return "\n".join(first_lines([note.text for note in notes]))


def _joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
