"""The diameter at which each chain must be replaced."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..plan.schema.results import UNCHECKED
from ..results.results import Results


@dataclass(frozen=True)
class WearLimit:
    """Diameters in mm. The last two are NaN for a chain whose tension is unchecked."""

    role: str  # chains; or berths, for all the boats' own chains of one diameter
    names: tuple[str, ...]
    diameter: float  # when new
    by_strength: float  # at which its factor falls to the required one
    replace_at: float  # that, or the limit on wear if it comes first


def wear_limits(results: Results) -> list[WearLimit]:
    """Strength goes with the square of the diameter, and the loads are kept as they are."""
    marina, settings = results.analysis.situation.marina, results.settings
    kept = 1 - settings["report.wear_limit"] / 100

    def limit(role: str, names: list[str], diameter: float, needed: float) -> WearLimit:
        return WearLimit(role, tuple(names), diameter, needed, np.maximum(needed, kept * diameter))

    chains, boats, limits = marina.chains, marina.boats, []
    used = _utilisation(results, "chains", ["tension", "wave_tension"])
    for row, item in zip(*np.unique(chains.items.row, return_index=True)):
        if chains.line_type[item] is not None:  # it has no one diameter
            continue
        needed = (chains.diameter[item] - chains.loss[item]) * np.sqrt(used.get(row, np.nan))
        limits.append(limit("chains", [chains.items.name(item)], chains.diameter[item], needed))

    by_diameter = defaultdict(list)
    for row, share in _utilisation(results, "berths", ["boat_chain"]).items():
        diameter = boats.chain_mm[np.searchsorted(marina.berths.items.row, row)]
        by_diameter[np.nan_to_num(diameter, nan=np.inf), np.isnan(share)].append((row, share))
    for (diameter, _), berths in sorted(by_diameter.items()):
        rows, shares = zip(*berths)
        needed = (diameter - settings["chain.loss"]) * np.sqrt(max(shares))
        names = [marina.berths.items.layer.names[row] for row in rows]
        limits.append(limit("berths", names, diameter, needed))
    return limits


def _utilisation(results: Results, role: str, checks: list[str]) -> dict[int, Array]:
    """By row, the greatest of these checks; NaN if any is unchecked."""
    rows = results.checks[(results.checks["layer"] == role) & results.checks["check"].isin(checks)]
    greatest: dict[int, Array] = {}
    for row, status, used in zip(rows["row"], rows["status"], rows["util"]):
        greatest[row] = np.maximum(greatest.get(row, 0), np.nan if status == UNCHECKED else used)
    return greatest
