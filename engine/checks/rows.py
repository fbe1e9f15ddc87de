"""The `checks` table: each check's worst case on each feature."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..arrays import Indices, Mask
from ..geometry import least_of_each
from ..language import tr
from ..marina.items import Items
from ..plan.schema import CHECKED_ROLES
from ..plan.schema.results import DRAWN, FACTOR_CAP, FAIL, PASS, UNCHECKED
from .check import Check, Situation
from .titles import INPUT

_ROUNDING = 1e-9  # so that a block of exactly the mass that it needs passes
_NO_WORSE = 1e-4  # of a utilisation
SEVERITY = {FAIL: 0, UNCHECKED: 1, PASS: 2}
# Beside the stored columns: `row` is the feature's position in its layer, and `source`,
# `entry` and `case` lead back into Analysis.checks (-1 where there is nothing to lead to).
_COLUMNS = {
    "layer": "",
    "name": "",
    "check": INPUT,
    "demand": np.nan,
    "capacity": np.nan,
    "unit": "",
    "sf": np.nan,
    "required": np.nan,
    "status": UNCHECKED,
    "wind_dir": np.nan,
    "level": np.nan,
    "note": "",
    "scenario": DRAWN,
    "util": np.nan,
    "gate": False,
    "row": -1,
    "source": -1,
    "entry": -1,
    "case": -1,
}


def check_rows(situations: Sequence[Situation], checks: list[Check]) -> pd.DataFrame:
    """Each check was made in its own situation. A feature keeps the worst row of each name."""
    pieces = [
        _rows_of(situation, check, source)
        for source, (situation, check) in enumerate(zip(situations, checks))
        if len(check.item)
    ]
    for role in CHECKED_ROLES:
        items = situations[0].marina.items(role)
        own = [check for check in checks if check.role == role and not check.despite_faults]
        covered = [item for check in own for item in check.item.tolist()]
        pieces.append(_input_rows(items, covered))
    columns = {
        name: np.concatenate(
            [_filled(piece.get(name, blank), len(piece["row"])) for piece in pieces]
        )
        for name, blank in _COLUMNS.items()
    }
    role_order = np.array([CHECKED_ROLES.index(role) for role in columns["layer"]], dtype=int)
    check_order = pd.factorize(columns["check"])[0]
    row_count, check_count = columns["row"].max(initial=0) + 1, check_order.max(initial=0) + 1
    place = (role_order * row_count + columns["row"]) * check_count + check_order
    severity = np.array([SEVERITY[status] for status in columns["status"]], dtype=float)
    # As drawn comes first, and stands where a scenario is no worse but for rounding.
    use = np.nan_to_num(columns["util"].astype(float)) - _NO_WORSE * (columns["scenario"] != DRAWN)
    order = least_of_each(place, 2 * FACTOR_CAP * severity - use)
    return pd.DataFrame({name: values[order] for name, values in columns.items()})


def blocked_entries(situation: Situation, check: Check) -> dict[int, str]:
    """The entries that bad input leaves unchecked, whatever their numbers, and why."""
    findings = situation.marina.findings
    faults = {} if check.despite_faults else findings.faults[check.role]
    unknown = findings.unknown_loads[check.role] if check.needs_loads else {}
    estimated = findings.estimated_loads[check.role] if check.needs_loads else {}

    def why(item: int) -> str:
        if item in unknown:
            return tr("Its load is unknown. {cause}", cause=unknown[item])
        return tr("Its load is only an estimate. {cause}", cause=estimated[item])

    return {
        entry: faults.get(item) or why(item)
        for entry, item in enumerate(check.item.tolist())
        if item in faults or item in unknown or item in estimated
    }


def _filled(values: object, count: int) -> np.ndarray:
    if isinstance(values, np.ndarray):
        return values
    return np.full(count, values, dtype=object if isinstance(values, str) else None)


def _rows_of(situation: Situation, check: Check, source: int) -> dict:
    items, cases = situation.marina.items(check.role), situation.cases
    blocked = blocked_entries(situation, check)
    factor = check.at_worst(check.factor)
    factor[list(blocked)] = np.nan
    # One failing case is a failure; a pass needs every case.
    fails = factor < check.required * (1 - _ROUNDING)
    passes = ~fails & ~np.isnan(factor) & ~np.isnan(check.factor).any(axis=0)
    status = np.select([fails, passes], [FAIL, PASS], UNCHECKED).astype(object)
    severity = np.select([fails, passes], [SEVERITY[FAIL], SEVERITY[PASS]], SEVERITY[UNCHECKED])
    entry = least_of_each(items.row[check.item], 2 * FACTOR_CAP * severity + np.nan_to_num(factor))
    if check.omitted is not None:
        entry = entry[~check.omitted[entry]]
    known = (fails | passes)[entry]
    case = np.where(known & check.has_cases, check.worst_case[entry], -1)

    def where_known(values: np.ndarray) -> np.ndarray:
        return np.where(known, values, np.nan)

    row = items.row[check.item[entry]]
    utilisation = check.required / np.maximum(factor[entry], check.required / FACTOR_CAP)
    return {
        "layer": check.role,
        "name": np.array(items.layer.names, dtype=object)[row],
        "check": check.name,
        "demand": where_known(check.at_worst(check.demand)[entry]),
        "capacity": where_known(check.at_worst(check.capacity)[entry]),
        "unit": check.unit,
        "sf": where_known(factor[entry]),
        "required": float(check.required),
        "status": status[entry],
        "wind_dir": np.where(case >= 0, cases.directions[case], np.nan),
        "level": np.where(case >= 0, cases.levels[case], where_known(np.array(check.level))),
        "note": _notes(check, entry, fails[entry], known, blocked),
        "util": where_known(np.where(fails[entry], utilisation, np.minimum(utilisation, 1))),
        "scenario": situation.scenario,
        "gate": check.gate,
        "row": row,
        "source": source,
        "entry": entry,
        "case": case,
    }


def _notes(
    check: Check, entries: Indices, fails: Mask, known: Mask, blocked: dict[int, str]
) -> np.ndarray:
    notes = np.full(len(entries), "", dtype=object)
    unsolved = tr(
        "No equilibrium was found for a pontoon, boat or buoy that loads it. "
        "Check that its lines lead every way, and their lengths."
    )
    for index in np.flatnonzero(~known).tolist():
        entry = int(entries[index])
        demand_unknown = check.has_cases and np.isnan(np.asarray(check.demand)[..., entry]).any()
        own_reason = check.missing if check.gate or not demand_unknown else ""
        notes[index] = blocked.get(entry) or own_reason or unsolved
    if check.advice is not None:
        notes[fails] = [check.advice(entry) for entry in entries[fails].tolist()]
    return notes


def _input_rows(items: Items, covered: list[int]) -> dict:
    """An unchecked row for each faulty item that no check has an entry for."""
    faults = items.findings.faults[items.role]
    by_row = {int(items.row[item]): faults[item] for item in sorted(set(faults) - set(covered))}
    return {
        "layer": items.role,
        "name": np.array([items.layer.names[row] for row in by_row], dtype=object),
        "note": np.array(list(by_row.values()), dtype=object),
        "row": np.array(list(by_row), dtype=int),
    }
