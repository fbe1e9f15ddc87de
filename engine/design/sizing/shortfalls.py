"""What Size could not make pass, and what would help."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...arrays import Mask
from ...checks.blocks import check_blocks
from ...checks.titles import check_title
from ...language import tr
from ...marina.pontoons import NONE
from ...notes import PROBLEM, WARNING, Note
from ...plan.schema import ROLES
from ...plan.schema.results import FAIL, UNCHECKED
from ...results.results import Results
from ..factors import passes, utilisations
from ..proposal import listed
from ..scenario import Scenario
from .products import with_lengths

_CATALOGS = {
    "tension": "chain_catalog",
    "wave_tension": "chain_catalog",
    "boat_chain": "chain_catalog",
    "rope": "rope_catalog",
}
_LENGTH_ERROR = 0.05  # m, about one link


def shortfall_notes(results: Results, locked: Mapping[str, Mask]) -> Iterator[Note]:
    """`locked` is by role and row."""
    failing = results.checks[results.checks["status"] == FAIL].sort_values("util", ascending=False)
    sizable = (failing["layer"] == "anchors") | failing["check"].isin(list(_CATALOGS))
    for row in failing[sizable].drop_duplicates(["layer", "row"]).itertuples():
        yield Note(
            PROBLEM, _shortfall(results, row, locked[row.layer][row.row]), row.layer, row.row
        )
    for (role, check), rows in failing[~sizable].groupby(["layer", "check"]):
        text = tr(
            '{layer} {names}: no size was found that passes the check "{check}". '
            "Change the drawing, as r_note advises.",
            layer=tr(ROLES[role].alias),
            names=listed(rows["name"]),
            check=check_title(check),
        )
        yield Note(PROBLEM, text, role)
    yield from _unchecked_notes(results, locked)


def _shortfall(results: Results, row: Any, is_locked: bool) -> str:
    """`row` is the feature's worst in the `checks` table."""
    feature = results.plan.layer(row.layer).describe(row.row)
    if is_locked:
        return tr("{feature} fails, and is locked. {advice}", feature=feature, advice=row.note)
    if row.layer != "anchors":
        return tr(
            "{feature}: nothing in the catalog is enough, as it needs a capacity of "
            "{load:.0f} kN. Add such a product to the {catalog}, or share its load.",
            feature=feature,
            load=float(np.ceil(row.demand * row.required)),
            catalog=_CATALOGS[row.check],
        )
    text = tr(
        "{feature}: no block in the catalog is enough. {advice}", feature=feature, advice=row.note
    )
    if np.isnan(results.features["anchors"]["r_need_t"].iloc[row.row]):
        return text
    remedy = tr(
        "Add such a block to the block_catalog (Own products, in QGIS), "
        "share its load among more blocks, "
        "or lead its chain flatter."
    )
    return f"{text} {remedy}"


def sensitivity_notes(results: Results) -> list[Note]:
    """Taut chains share their load by centimetres, which no site can be built to."""
    scenario = Scenario.as_built(results.analysis.situation)
    marina, legs = scenario.marina, scenario.marina.legs
    held = np.flatnonzero((legs.body != NONE) & (legs.buoy == NONE))
    if not len(held) or results.settings["sharing"] != "equilibrium":
        return []
    short = legs.chain[held[::3]]
    trial = with_lengths(marina, short, marina.chains.given_length[short] - _LENGTH_ERROR)
    before = utilisations(marina, "anchors", results.analysis.blocks.checks)
    after = utilisations(marina, "anchors", check_blocks(scenario.load(trial)).checks)
    count = np.count_nonzero(passes(before) & ~passes(after))
    if not count:
        return []
    text = tr(
        "Taut chains share their load by centimetres of length: with one pontoon chain in three "
        "{error:g} cm short, {count} more blocks would fail. Have the chains adjusted on site "
        "so that they come taut together, or raise block.required.",
        error=_LENGTH_ERROR * 100,
        count=count,
    )
    return [Note(WARNING, text)]


def _unchecked_notes(results: Results, locked: Mapping[str, Mask]) -> Iterator[Note]:
    for role, is_locked in locked.items():
        if role not in results.features:
            continue
        rows = np.flatnonzero((results.features[role]["r_status"] == UNCHECKED) & ~is_locked)
        if len(rows):
            text = tr(
                "{layer} {names}: unchecked, and so not sized in full. Mend what r_note names.",
                layer=tr(ROLES[role].alias),
                names=listed(results.plan.layer(role).names[row] for row in rows),
            )
            yield Note(PROBLEM, text, role)
