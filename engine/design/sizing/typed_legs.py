"""The line types, with sinkers or tethers, that Size may try in place of plain chain."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...checks.check import Situation
from ...errors import MoorCheckError
from ...language import tr
from ...plan.line_types import ROPE, TETHER, LineType
from ...plan.settings import Settings
from ..edits import Edits
from .trials import Trials


def types_to_try(trials: Trials, row: int) -> dict[str, LineType]:
    """Those of size.line_types, by name. Each is read as the type of the chain in that row."""
    settings, types = trials.settings, {}
    for name in filter(None, map(str.strip, (settings["size.line_types"] or "").split(","))):
        trial = Edits()
        trial.change("chains", row, line_type=name, length_m=None)
        chains = trials.marina(trial).chains
        item = int(np.argmax(chains.items.row == row))
        types[name] = chains.line_type[item]
        if types[name] is None or not chains.items.sound()[item]:
            raise MoorCheckError(
                tr(
                    'size.line_types names "{name}", which is not a complete line type. '
                    "Correct the name, or its rows in the line_types table.",
                    name=name,
                )
            )
        if has_tether(types[name]) and settings["price.tether"] is None:
            raise MoorCheckError(tr('Set price.tether, so that Size can try "{name}".', name=name))
    return types


def has_tether(line_type: LineType) -> bool:
    return any(part.kind == TETHER for part in line_type.parts)


def leg_costs(drawn: Situation) -> Array:
    """[€] by leg. A sinker is priced as chain."""
    chains, chain, length = drawn.marina.chains, drawn.marina.legs.chain, drawn.response.leg_length
    cost = chains.mass[chain] * length * drawn.settings["price.chain"]
    for leg, line_type in enumerate(chains.line_type[chain]):
        if line_type is not None:
            cost[leg] = _cost(line_type, length[leg], drawn.settings)
    return np.nan_to_num(cost)


def _cost(line_type: LineType, length: float, settings: Settings) -> float:
    rest, cost = length - np.nansum([part.length for part in line_type.parts]), 0.0
    for part in line_type.parts:
        amount = 1.0 if part.is_point else rest if np.isnan(part.length) else part.length
        if part.kind == TETHER:
            cost += amount * (settings["price.tether"] or 0.0)
        else:
            price = settings["price.rope" if part.kind == ROPE else "price.chain"]
            cost += amount * part.mass * price
    return cost
