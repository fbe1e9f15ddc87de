"""The line types, with sinkers or tethers, that Size tries in place of plain chain."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...arrays import Array, Mask
from ...checks.check import Check, Situation
from ...checks.line_parts import PART_CHECKS
from ...errors import MoorCheckError
from ...language import tr
from ...marina.marina import Marina
from ...plan.line_types import CHAIN, ROPE, TETHER, LineType, line_type, type_rows
from ...plan.plan import Plan
from ...plan.settings import Settings
from ..edits import Edits
from ..factors import utilisations
from .lengths import greatest_on_body

Ladder = list[LineType]  # of one kind, the weakest first

# Size's own types, in the catalog.
_OWN_TYPES = {
    "sinkers": [["sinker_16", "sinker_20", "sinker_26", "sinker_36"]],
    "tethers": [[f"tether_{long}m_{strands}" for strands in (6, 12, 24)] for long in (2, 4, 8)],
}
_LADDERS = [ladder for kind in _OWN_TYPES.values() for ladder in kind]
_STRONGER = {name: after for names in _LADDERS for name, after in zip(names, names[1:])}
_PLAIN_CHAIN_ONLY = "none"
_UNPRICED = 1e6  # €/m of a tether with no price, which is then taken only where it is safer
_SHACKLES = 2  # at each joint between parts


def ladders_to_try(plan: Plan, marina: Marina, settings: Settings) -> list[Ladder]:
    """Those that size.line_types names; if it is empty, Size's own."""
    names = [name.strip() for name in (settings["size.line_types"] or "").split(",")]
    rows = type_rows(plan.layers.get("line_types"))

    def read(name: str) -> LineType:
        own = rows.get(name.casefold())
        if isinstance(own, list):
            with suppress(MoorCheckError):
                return line_type(name, own, marina.catalog, settings)
        raise MoorCheckError(
            tr(
                'size.line_types names "{name}", which is not a complete line type. '
                "Correct the name, or its rows in the line_types table.",
                name=name,
            )
        )

    if not any(names):
        # A longer tether lets its body move further, which is worth it only to ride waves.
        useful = _LADDERS if len(marina.waves.items) else _LADDERS[:2]
        return [[read(name) for name in ladder] for ladder in useful]
    names = [name for name in names if name.casefold() not in ("", _PLAIN_CHAIN_ONLY)]
    ladders = [
        [read(own) for own in ladder]
        for name in names
        for ladder in _OWN_TYPES.get(name.casefold(), [[name]])
    ]
    for first, *_ in ladders:
        if has_tether(first) and settings["price.tether"] is None:
            text = tr('Set price.tether, so that Size can try "{name}".', name=first.name)
            raise MoorCheckError(text)
    return ladders


def has_own_type(marina: Marina) -> Mask:
    """By chain: it is of one of Size's own types, and so may be sized again."""
    own = {name for ladder in _LADDERS for name in ladder}
    types = marina.chains.line_type
    return np.array([one is not None and one.name.casefold() in own for one in types], dtype=bool)


def has_tether(one: LineType) -> bool:
    return any(part.kind == TETHER for part in one.parts)


def working_load(one: LineType, settings: Settings) -> float:
    """[N], about, that its weakest part may take."""
    of_chain = _share_left_by_wear(settings) / settings["chain.required"]
    return min(
        part.breaking_load * (of_chain if part.kind == CHAIN else 1 / settings["rope.required"])
        for part in one.parts
        if not part.is_point
    )


def typed_utilisations(marina: Marina, settings: Settings, checks: Sequence[Check]) -> Array:
    """By chain, of the parts of its type, with their chain worn to the limit."""

    def used(*names: str) -> Array:
        return utilisations(marina, "chains", [check for check in checks if check.name in names])

    worn = used("part_chain") / _share_left_by_wear(settings)
    return np.fmax(worn, used(*PART_CHECKS, "tether_stretch"))


def stronger_types(marina: Marina, weak: Mask, free: Mask) -> Edits:
    """The next type for the `free` legs of each body that has a `weak` one."""
    edits = Edits()
    for chain in marina.legs.chain[free & (greatest_on_body(marina, weak & free) > 0)]:
        present = marina.chains.line_type[chain]
        if present is not None and present.name in _STRONGER:
            edits.change(
                "chains", marina.chains.items.row[chain], line_type=_STRONGER[present.name]
            )
    return edits


def leg_costs(drawn: Situation) -> Array:
    """[€] by leg. A sinker is priced as chain."""
    chains, chain, length = drawn.marina.chains, drawn.marina.legs.chain, drawn.response.leg_length
    cost = chains.mass[chain] * length * drawn.settings["price.chain"]
    for leg, one in enumerate(chains.line_type[chain]):
        if one is not None:
            cost[leg] = _cost(one, length[leg], drawn.settings)
    return np.nan_to_num(cost)


def _cost(one: LineType, length: float, settings: Settings) -> float:
    rest = length - one.fixed_length
    cost = _SHACKLES * settings["price.shackle"] * (len(one.parts) - 1)
    for part in one.parts:
        amount = 1.0 if part.is_point else rest if np.isnan(part.length) else part.length
        if part.kind == TETHER:
            price = settings["price.tether"]
            cost += amount * (_UNPRICED if price is None else price)
        else:
            price = settings["price.rope" if part.kind == ROPE else "price.chain"]
            cost += amount * part.mass * price
    return cost


def _share_left_by_wear(settings: Settings) -> float:
    return (1 - settings["report.wear_limit"] / 100) ** 2
