"""Why one feature passes or fails, as plain data for the report and the panel.

A feature is named by its role and its row: its position in its layer.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array
from ..checks.rows import SEVERITY
from ..checks.titles import check_title
from ..plan.schema.results import FACTOR_CAP, UNCHECKED
from .profiles import Profile, leg_profile, legs_of
from .results import Results
from .steps import Value, Working


@dataclass(frozen=True)
class Sheet:
    """One check of one feature, in its worst case. An unchecked one has NaN and no values."""

    check: str
    title: str
    formula: str  # one equation a line, in the symbols of `values`
    values: tuple[Value, ...]
    demand: float
    capacity: float
    unit: str
    factor: float
    required: float
    utilisation: float
    status: str
    note: str
    wind_dir: float  # NaN where the wind makes no difference
    wind_speed: float
    level: float
    source: int  # these three lead into Analysis.checks; -1 where there is nothing to lead to
    entry: int
    case: int


@dataclass(frozen=True, eq=False)
class UtilisationByWind:
    """The greatest over the checks and the water levels. NaN where a case is unsolved."""

    directions: Array
    utilisation: Array


def sheets(results: Results, role: str, row: int) -> list[Sheet]:
    """Every check of the feature: the governing one, then the rest from worst to best."""
    governing = results.features[role]["r_check"].iat[row]
    found = [_sheet(results, check_row) for check_row in _rows(results, role, row).itertuples()]
    return sorted(
        found,
        key=lambda s: (s.check != governing, SEVERITY[s.status], -np.nan_to_num(s.utilisation)),
    )


def utilisation_by_wind(results: Results, role: str, row: int) -> UtilisationByWind | None:
    """None for a feature with no computed check that depends on the wind."""
    situation, rows = results.analysis.situation, _rows(results, role, row)
    owner, cases = situation.marina.items(role).row, situation.cases
    by_check = []
    for source in rows.loc[rows["case"] >= 0, "source"]:
        check = results.analysis.checks[source]
        least = check.factor[:, owner[check.item] == row].min(axis=1)
        used = check.required / np.maximum(least, check.required / FACTOR_CAP)
        by_check.append(np.where(check.gate & (used <= 1), 0.0, used))
    if not by_check:
        return None
    greatest = np.zeros(len(cases.wind.directions))
    with np.errstate(invalid="ignore"):
        np.maximum.at(greatest, cases.wind_index, np.max(by_check, axis=0))
    return UtilisationByWind(cases.wind.directions, greatest)


def profile(results: Results, role: str, row: int, case: int) -> Profile | None:
    """The feature's most loaded hanging chain in one case; None if it has none that is solved."""
    leg = _most_loaded_leg(results, role, row, case)
    return None if leg is None else leg_profile(results.analysis.situation, leg, case)


def tide_profiles(results: Results, role: str, row: int) -> list[Profile]:
    """That chain at low and at high water, in the feature's governing wind."""
    situation, rows = results.analysis.situation, _rows(results, role, row)
    by_wind = rows[(rows["case"] >= 0) & ~rows["gate"]]
    if by_wind.empty:
        return []
    worst, cases = int(by_wind["case"].iat[by_wind["util"].argmax()]), situation.cases
    leg = _most_loaded_leg(results, role, row, worst)
    if leg is None:
        return []
    same_wind = np.flatnonzero(cases.wind_index == cases.wind_index[worst])
    by_level = same_wind[np.argsort(cases.levels[same_wind])].tolist()
    found = (leg_profile(situation, leg, c) for c in dict.fromkeys((by_level[0], by_level[-1])))
    return [line for line in found if line is not None]


def _rows(results: Results, role: str, row: int) -> pd.DataFrame:
    checks = results.checks
    same_row = checks[checks["row"].to_numpy() == row]
    return same_row[same_row["layer"] == role]


def _most_loaded_leg(results: Results, role: str, row: int, case: int) -> int | None:
    situation = results.analysis.situation
    legs = legs_of(situation, role, np.flatnonzero(situation.marina.items(role).row == row))
    tension = np.nan_to_num(situation.response.catenaries.tension[case, legs])
    return int(legs[tension.argmax()]) if len(legs) else None


def _sheet(results: Results, row: Any) -> Sheet:
    situation, working = results.analysis.situation, None
    if row.status != UNCHECKED:
        working = Working(
            situation, results.analysis.checks[row.source], row.entry, max(row.case, 0)
        )
    return Sheet(
        check=row.check,
        title=check_title(row.check),
        formula=working.formula if working else "",
        values=working.values if working else (),
        demand=row.demand,
        capacity=row.capacity,
        unit=row.unit,
        factor=row.sf,
        required=row.required,
        utilisation=row.util,
        status=row.status,
        note=row.note,
        wind_dir=row.wind_dir,
        wind_speed=float(situation.cases.speeds[row.case]) if row.case >= 0 else np.nan,
        level=row.level,
        source=row.source,
        entry=row.entry,
        case=row.case,
    )
