"""What Size could not make pass, and what would help."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...arrays import Mask, picked
from ...checks.scenarios import in_scenario
from ...checks.titles import check_title
from ...language import tr
from ...notes import PROBLEM, WARNING, Note
from ...plan.schema import ROLES
from ...plan.schema.results import BUILT, FAIL, UNCHECKED
from ...results.results import Results
from ..factors import passes
from ..proposal import listed
from .blocks import block_utilisations
from .movement import NOTICEABLE, allowed_movement, body_movement
from .products import casts_blocks

_CATALOGS = {
    "tension": "chain_catalog",
    "wave_tension": "chain_catalog",
    "boat_chain": "chain_catalog",
    "rope": "rope_catalog",
}


def shortfall_notes(
    results: Results, locked: Mapping[str, Mask], was_sized: bool = True
) -> Iterator[Note]:
    """`locked` is by role and row. If not all else `was_sized`, no catalog is blamed."""
    failing = results.checks[results.checks["status"] == FAIL].sort_values("util", ascending=False)
    sizable = (failing["layer"] == "anchors") | failing["check"].isin(list(_CATALOGS))
    for row in failing[sizable].drop_duplicates(["layer", "row"]).itertuples():
        text = _shortfall(results, row, locked[row.layer][row.row], was_sized)
        yield Note(PROBLEM, text, row.layer, row.row)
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


def _shortfall(results: Results, row: Any, is_locked: bool, was_sized: bool) -> str:
    """`row` is the feature's worst in the `checks` table."""
    feature = results.plan.layer(row.layer).describe(row.row)
    if is_locked:
        return tr("{feature} fails, and is locked. {advice}", feature=feature, advice=row.note)
    no_mass_helps = row.layer == "anchors" and not _weight_would_help(results, row)
    if no_mass_helps or not was_sized:
        return tr("{feature} still does not pass. {advice}", feature=feature, advice=row.note)
    if row.layer != "anchors":
        return tr(
            "{feature}: nothing in the catalog is enough, as it needs a capacity of "
            "{load:.0f} kN. Add such a product to the {catalog}, or share its load.",
            feature=feature,
            load=float(np.ceil(row.demand * row.required)),
            catalog=_CATALOGS[row.check],
        )
    if not casts_blocks(results.analysis.situation.marina.catalog, results.settings):
        return tr(
            "{feature}: no block in the catalog that the crane can lift is enough. {advice} "
            "Add such a block to the block_catalog, or set size.blocks to cast.",
            feature=feature,
            advice=row.note,
        )
    return tr(
        "{feature} needs more than the crane's {crane:g} t. {advice} Raise size.crane, "
        "put a second block on its chain, or share its load among more blocks.",
        feature=feature,
        crane=results.settings["size.crane"],
        advice=row.note,
    )


def _weight_would_help(results: Results, row: Any) -> bool:
    needed = results.features["anchors"]["r_need_t"].iloc[row.row]
    return row.check in ("sliding", "uplift", "overturning") and bool(np.isfinite(needed))


def drift_notes(results: Results) -> list[Note]:
    """Of the pontoons that move further than Size aims for."""
    drawn = results.analysis.situation
    marina, movement = drawn.marina, body_movement(drawn)
    too_far = movement > allowed_movement(marina, results.settings) + NOTICEABLE
    if not too_far.any():
        return []
    items = np.flatnonzero(picked(too_far, marina.pontoons.body, False))
    text = tr(
        "{names}: the chains found let it move up to {move:.1f} m, which is more than "
        "size.max_move. Set the blocks further out, or add chains that lead the way it moves.",
        names=listed(marina.pontoons.items.name(item) for item in items),
        move=float(movement[too_far].max()),
    )
    return [Note(WARNING, text, "pontoons")]


def sensitivity_notes(results: Results) -> list[Note]:
    """Taut chains share their load by centimetres, which matters if `built` was left out."""
    drawn, settings = results.analysis.situation, results.settings
    if BUILT in settings.scenarios or settings["sharing"] != "equilibrium":
        return []
    built = in_scenario(drawn, BUILT) if len(drawn.marina.legs.chain) else None
    if built is None:
        return []
    count = np.count_nonzero(
        passes(block_utilisations([drawn])) & (block_utilisations([built]) > 1)
    )
    if not count:
        return []
    text = tr(
        "These sizes hold only if the lines are cut exactly: with errors of {error:g} cm, {count} "
        "more blocks would fail. Add built to the setting scenarios, and size again.",
        error=settings["build.tolerance"] * 100,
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
