"""Why one feature passes or fails, as plain data for the report and the panel.

A feature is named by its role and its row: its position in its layer.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array, norm
from ..checks.check import Situation
from ..checks.rows import SEVERITY
from ..checks.titles import check_title
from ..plan.schema.results import FACTOR_CAP, UNCHECKED
from .case_view import nearest_case
from .profiles import Profile, hanging_lines_of, line_profile
from .results import Results
from .scenario_text import scenario_text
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
    scenario: str
    scenario_text: str  # how the marina then differs from its drawing
    situation: Situation  # the one that `case` is a case of
    source: int  # these three lead into Analysis.checks; -1 where there is nothing to lead to
    entry: int
    case: int


@dataclass(frozen=True, eq=False)
class UtilisationByWind:
    """The greatest over the checks, water levels and scenarios. NaN where a case is unsolved."""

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
    analysis, rows = results.analysis, _rows(results, role, row)
    owner, directions = (
        analysis.situation.marina.items(role).row,
        analysis.situation.cases.wind.directions,
    )
    computed = set(rows.loc[rows["case"] >= 0, "check"])
    greatest = np.zeros(len(directions))
    for situation, check in zip(analysis.situations, analysis.checks):
        own = owner[check.item] == row if check.role == role and check.name in computed else []
        if np.any(own):
            least = check.factor[:, own].min(axis=1)
            used = check.required / np.maximum(least, check.required / FACTOR_CAP)
            wind = np.searchsorted(directions, situation.cases.directions)
            with np.errstate(invalid="ignore"):
                np.maximum.at(greatest, wind, np.where(check.gate & (used <= 1), 0.0, used))
    return UtilisationByWind(directions, greatest) if computed else None


def profile(results: Results, role: str, row: int, case: int) -> Profile | None:
    """The feature's most loaded hanging chain in one case; None if it has none that is solved."""
    line = _most_loaded_line(results, role, row, case)
    return None if line is None else line_profile(results.analysis.situation, line, case)


def tide_profiles(results: Results, role: str, row: int) -> list[Profile]:
    """That chain as drawn, at low and at high water, in the feature's governing wind."""
    situation, rows = results.analysis.situation, _rows(results, role, row)
    by_wind = rows[(rows["case"] >= 0) & ~rows["gate"]]
    if by_wind.empty:
        return []
    governing, cases = by_wind.iloc[by_wind["util"].argmax()], situation.cases
    worst = nearest_case(results, governing["wind_dir"], governing["level"])
    line = _most_loaded_line(results, role, row, worst)
    if line is None:
        return []
    same_wind = np.flatnonzero(cases.wind_index == cases.wind_index[worst])
    by_level = same_wind[np.argsort(cases.levels[same_wind])].tolist()
    found = (line_profile(situation, line, c) for c in dict.fromkeys((by_level[0], by_level[-1])))
    return [one for one in found if one is not None]


def _rows(results: Results, role: str, row: int) -> pd.DataFrame:
    checks = results.checks
    same_row = checks[checks["row"].to_numpy() == row]
    return same_row[same_row["layer"] == role]


def _most_loaded_line(results: Results, role: str, row: int, case: int) -> int | None:
    situation = results.analysis.situation
    items, response = np.flatnonzero(situation.marina.items(role).row == row), situation.response
    lines = hanging_lines_of(situation, role, items)
    tension = norm(response.settled.together.hanging_pull[case])
    tension[: len(response.leg_length)] = response.catenaries.tension[case]
    return int(lines[np.nan_to_num(tension[lines]).argmax()]) if len(lines) else None


def _sheet(results: Results, row: Any) -> Sheet:
    analysis, working = results.analysis, None
    situation = analysis.situations[row.source] if row.source >= 0 else analysis.situation
    items = np.flatnonzero(situation.marina.items(row.layer).row == row.row)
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
        scenario=row.scenario,
        scenario_text=scenario_text(situation, row.case, row.layer, items),
        situation=situation,
        source=row.source,
        entry=row.entry,
        case=row.case,
    )
