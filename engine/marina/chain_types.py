"""The line type of each chain that names one."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..memo import remembered
from ..plan.catalog import Catalog
from ..plan.line_types import LineType, line_type, type_rows
from ..plan.settings import Settings
from .items import Items

_SAME_LENGTH = 0.011  # m


def read_chain_types(
    items: Items, catalog: Catalog, settings: Settings
) -> tuple[np.ndarray, Array]:
    """By chain: its LineType or None, and its length [m] where that is known.

    One whose type cannot be used is computed as well as it can be, so that it has a load.
    """
    names, length = items.texts("line_type"), items.numbers("length_m")
    types = np.full(len(items), None, dtype=object)
    known = remembered(type_rows)(catalog.own_line_types) if any(names) else {}
    found = {name: _looked_up(name, known, catalog, settings) for name in set(names) if name}
    for item, name in enumerate(names):
        own = found[name] if name else None
        if isinstance(own, str):
            text = tr(
                '{feature} has the line type "{name}". {cause}',
                feature=items.describe(item),
                name=name,
                cause=own,
            )
            estimate(items, item, text)
        elif own is not None:
            types[item], length[item] = own, _length(items, item, own, length[item])
    return types, length


def estimate(items: Items, item: int, message: str) -> None:
    items.fault(item, message, spreads=False)
    items.findings.estimated_loads[items.role].setdefault(item, message)


def _looked_up(name: str, known: dict, catalog: Catalog, settings: Settings) -> LineType | str:
    rows = known.get(name.casefold())
    if rows is None:
        return tr(
            "There is none of that name. Add it to line_types, or choose one of: {choices}.",
            choices=", ".join(sorted(known)),
        )
    try:
        return rows if isinstance(rows, str) else line_type(name, rows, catalog, settings)
    except MoorCheckError as cause:
        return str(cause)


def _length(items: Items, item: int, own: LineType, given: float) -> float:
    facts = {"feature": items.describe(item), "length": float(given), "parts": own.fixed_length}
    if given < own.fixed_length - _SAME_LENGTH:
        text = tr(
            "{feature} is {length:g} m long, but its parts are longer: {parts:g} m. "
            "Lengthen it, clear length_m, or shorten the parts.",
            **facts,
        )
        estimate(items, item, text)
    elif given > own.fixed_length + _SAME_LENGTH and not own.has_rest:
        text = tr(
            "{feature} is {length:g} m long, but its parts make only {parts:g} m. "
            "Clear length_m, or clear the length of the part that takes the rest.",
            **facts,
        )
        estimate(items, item, text)
    return np.maximum(given, own.fixed_length) if own.has_rest else own.fixed_length
