"""The r_ fields of each feature. Its status comes from the rows of the `checks` table alone."""

from __future__ import annotations

from typing import Callable

import numpy as np
import pandas as pd

from ..analysis import Analysis
from ..arrays import Array, bearing_of, max_by, norm, size_of
from ..checks.check import Check, Situation
from ..checks.gangways import roller_travel
from ..checks.hulls import bow_swing, hull_gaps
from ..checks.line_parts import worst_parts
from ..checks.piles import PileLoading
from ..checks.pontoons import pontoon_movement
from ..checks.rows import SEVERITY, blocked_entries
from ..geometry import least_of_each
from ..language import tr
from ..marina.berths import SWING
from ..marina.holding import piles_in_use
from ..marina.items import Items
from ..marina.pontoons import NONE
from ..mechanics.catenary import no_lift_length
from ..mechanics.legs import rise_at_high_water
from ..plan.plan import Plan
from ..plan.schema import CHECKED_ROLES
from ..plan.schema.results import FACTOR_CAP, FAIL, PASS, UNCHECKED
from .line_lengths import chain_lengths

Columns = dict[str, np.ndarray]


def feature_results(
    plan: Plan, analysis: Analysis, checks: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    details: dict[str, Callable[..., Columns]] = {
        "anchors": _anchors,
        "chains": _chains,
        "berths": _berths,
        "pontoons": _pontoons,
        "fittings": _fittings,
        "ropes": _ropes,
        "piles": _piles,
    }
    tables, roles = {}, checks["layer"].to_numpy()
    for role in CHECKED_ROLES:
        if role not in plan.layers:
            continue
        items, rows = analysis.situation.marina.items(role), checks[roles == role]
        columns = verdicts(rows, len(items.layer))
        if role in details:
            columns.update(details[role](analysis, items, rows, columns))
        ordered = {field.name: columns[field.name] for field in items.layer.schema.results}
        table = pd.DataFrame(ordered, index=items.layer.attributes.index)
        tables[role] = table.iloc[: len(plan.layers[role])]  # without the land, which follows
    return tables


def verdicts(rows: pd.DataFrame, count: int) -> Columns:
    """By feature: a failure beats what is unchecked, which beats a pass; then the most used.

    A feature with no row at all is unchecked.
    """
    severity = np.array([SEVERITY[status] for status in rows["status"]], dtype=float)
    gate, passes = rows["gate"].to_numpy(dtype=bool), severity == SEVERITY[PASS]
    # A failed condition explains the failures that follow from it, so it comes first.
    weight = np.select([gate & passes, gate], [-1, FACTOR_CAP + 1], rows["util"].fillna(0))
    weight[gate & (severity == SEVERITY[UNCHECKED])] = -1
    governing = rows.iloc[least_of_each(rows["row"].to_numpy(), 4 * FACTOR_CAP * severity - weight)]
    columns = {
        "r_status": _column(governing, "status", count, UNCHECKED),
        "r_util": _column(governing, "util", count, np.nan),
        "r_check": _column(governing, "check", count, None),
        "r_scenario": _column(governing, "scenario", count, None),
        "r_wind_dir": _column(governing, "wind_dir", count, np.nan),
        "r_level": _column(governing, "level", count, np.nan),
        "r_note": _column(governing, "note", count, tr("No check applies to it.")),
    }
    columns["r_note"][columns["r_note"] == ""] = None
    failing = rows[rows["status"] == FAIL]
    np.maximum.at(columns["r_util"], failing["row"].to_numpy(), failing["util"].to_numpy())
    return columns


def _column(rows: pd.DataFrame, name: str, count: int, blank: object) -> np.ndarray:
    values = np.full(count, blank, dtype=float if isinstance(blank, float) else object)
    values[rows["row"].to_numpy()] = rows[name].to_numpy()
    return values


def _greatest(items: Items, values: Array) -> Array:
    """By feature, the greatest over its parts; NaN if any is."""
    return max_by(items.row, values[None], len(items.layer))[0]


def _least(items: Items, values: Array) -> Array:
    return -_greatest(items, -values)


def _if_loads_known(items: Items, values: Array) -> Array:
    return np.where(items.has_known_load(), values, np.nan)


def _drawn_factors(analysis: Analysis, items: Items, check: Check) -> Array:
    """By item, the least factor as drawn. A failure stands even where another case is unknown."""
    by_entry = check.at_worst(check.factor)
    by_entry[np.isnan(check.factor).any(axis=0) & (by_entry >= check.required)] = np.nan
    by_entry[list(blocked_entries(analysis.situation, check))] = np.nan
    least = -max_by(check.item, -by_entry[None], len(items))[0]
    return np.where(np.isin(np.arange(len(items)), check.item), least + 0.0, np.nan)


def _in_any_scenario(analysis: Analysis, by_case: Callable[[Situation], Array]) -> Array:
    """The greatest value, for what the user must design: it has no check to cover the scenarios."""
    situations = dict.fromkeys(analysis.situations)
    return np.max([by_case(situation).max(axis=0) for situation in situations], axis=0)


def _piles(analysis: Analysis, items: Items, _: pd.DataFrame, verdict: Columns) -> Columns:
    loadings = [PileLoading(situation) for situation in dict.fromkeys(analysis.situations)]
    in_use = piles_in_use(analysis.situation.marina)
    soil, bending = (
        _drawn_factors(analysis, items, analysis.check(name))
        for name in ("pile_soil", "pile_bending")
    )
    idle = _greatest(items, (in_use | ~items.sound()).astype(float)) == 0

    # No check covers the scenarios of an unchecked pile, and it will be designed for these.
    is_unchecked = np.isnan(soil + bending)

    def greatest(by_situation: list[Array]) -> Array:
        peaks = np.array([values.max(axis=0) for values in by_situation])
        peak = np.where(is_unchecked, peaks.max(axis=0), peaks[0])
        return _greatest(items, _if_loads_known(items, np.where(in_use, peak, np.nan)))

    return {
        "r_status": np.where(idle, PASS, verdict["r_status"]),
        "r_note": np.where(idle, tr("It holds nothing, so it is not checked."), verdict["r_note"]),
        "r_sf": _least(items, np.minimum(soil, bending)),
        "r_h_kn": greatest([loading.load / 1e3 for loading in loadings]),
        "r_m_knm": greatest([loading.moment / 1e3 for loading in loadings]),
        "r_move_m": greatest([loading.movement for loading in loadings]),
    }


def _anchors(analysis: Analysis, items: Items, *_: object) -> Columns:
    blocks = analysis.blocks
    is_block, holding = analysis.situation.marina.blocks.is_block, analysis.check("holding")
    sliding, held = (_drawn_factors(analysis, items, check) for check in (blocks.sliding, holding))
    least = np.where(is_block, sliding, held)
    # One with no figure for its holding is chosen by its pulls, so it gets those of any scenario.
    in_scenarios = np.concatenate(
        [s.response.block_pull for s in dict.fromkeys(analysis.situations)]
    )
    as_drawn = analysis.situation.response.block_pull
    greatest = np.where(np.isnan(held)[:, None], _strongest(in_scenarios), _strongest(as_drawn))
    reported = np.where(is_block, np.isfinite(least), items.has_known_load() & items.sound())
    horizontal = np.where(reported, np.where(is_block, blocks.horizontal, norm(greatest)), np.nan)
    vertical = np.where(reported, np.where(is_block, blocks.vertical, greatest[:, 2]), np.nan)
    worst = least_of_each(items.row, np.nan_to_num(least, nan=np.inf))
    factor = _least(items, least)
    known = np.where(np.isnan(factor), np.nan, 1.0)
    # A block that lacks only its mass still gets the mass that it needs: that is how it is sized.
    sizable = items.sound() | analysis.situation.marina.blocks.lacks_only_mass
    needed = _if_loads_known(items, np.where(sizable, blocks.needed_mass / 1e3, np.nan))
    return {
        "r_sf": factor,
        "r_h_kn": horizontal[worst] / 1e3 * np.where(is_block[worst], known, 1.0),
        "r_v_kn": vertical[worst] / 1e3 * np.where(is_block[worst], known, 1.0),
        "r_depth_m": analysis.situation.marina.blocks.depth[worst],
        "r_need_t": _greatest(items, needed),
        "r_sf_std": _least(items, analysis.standard_factor) * known,
    }


def _strongest(pull: Array) -> Array:
    """(item, 3), from (case, item, 3)."""
    return pull[size_of(pull).argmax(axis=0), np.arange(pull.shape[1])]


def _chains(analysis: Analysis, items: Items, *_: object) -> Columns:
    situation = analysis.situation
    marina, response, count = situation.marina, situation.response, len(items)
    legs = marina.legs
    check = analysis.check("tension")
    tension = np.full(count, np.nan)
    tension[check.item] = max_by(check.item, check.demand.max(axis=0)[None], count)[0, check.item]

    no_lift = np.full(count, np.nan)
    no_lift[legs.chain] = no_lift_length(
        rise_at_high_water(marina, situation.settings),
        response.legs.horizontal.max(axis=0),
        marina.chains.weight[legs.chain],
    )
    on_fixings = np.full(count, np.nan)
    on_fixings[marina.ties.chain] = _in_any_scenario(analysis, lambda s: s.response.ties.tension)
    on_fixings += np.nan_to_num(marina.chains.wave_load)
    factor, part = (
        _drawn_factors(analysis, items, check),
        np.full(len(items.layer), None, dtype=object),
    )
    blocked = check.item[list(blocked_entries(situation, check))]
    for chain, (title, own) in worst_parts(situation).items():
        if chain not in blocked:
            part[items.row[chain]], factor[chain] = title, min(own, FACTOR_CAP)
    no_lift[marina.chains.line_type.astype(bool)] = np.nan
    return {
        "r_part": part,
        "r_fix_kn": _greatest(items, _if_loads_known(items, on_fixings / 1e3)),
        "r_sf": _least(items, factor),
        "r_t_kn": _greatest(items, _if_loads_known(items, tension)),
        "r_length_m": _greatest(items, chain_lengths(situation)),
        "r_nolift_m": _greatest(items, _if_loads_known(items, no_lift)),
    }


def _ropes(analysis: Analysis, items: Items, *_: object) -> Columns:
    situation = analysis.situation
    check = next(check for check in analysis.checks if check.role == "ropes")
    tension, length = np.full((2, len(items)), np.nan)
    tension[check.item] = check.demand.max(axis=0)
    length[check.item] = situation.response.lengths.ropes[situation.marina.rig.ropes.drawn != NONE]
    return {
        "r_sf": _least(items, _drawn_factors(analysis, items, check)),
        "r_t_kn": _greatest(items, _if_loads_known(items, tension)),
        "r_length_m": _greatest(items, length),
    }


def _berths(analysis: Analysis, items: Items, *_: object) -> Columns:
    situation = analysis.situation
    berths = situation.marina.berths
    heading = np.where(berths.mooring == SWING, np.nan, bearing_of(berths.bow))
    wind = np.where(items.sound(), norm(situation.loads.wind).max(axis=0), np.nan)
    return {
        "r_heading": _greatest(items, np.round(heading, 3) % 360),
        "r_wind_kn": _greatest(items, wind / 1e3),
        "r_depth_m": _least(items, analysis.berth_depth),
        "r_swing_m": _greatest(items, bow_swing(situation).max(axis=0)),
        "r_gap_m": _least(items, hull_gaps(situation).min(axis=0)),
    }


def _fittings(analysis: Analysis, items: Items, *_: object) -> Columns:
    """One that lacks only its rating still gets its loads: that is how it is chosen."""
    is_fender = analysis.situation.marina.fittings.kind == "fender"
    impact = analysis.check("fender_energy")
    energy = max_by(impact.item, impact.demand[None], len(items))[0]

    def greatest(values: Array, applies: np.ndarray) -> Array:
        return _greatest(items, np.where(applies & items.sound(), values, np.nan))

    return {
        "r_pull_kn": greatest(analysis.pulls.pull.max(axis=0) / 1e3, ~is_fender),
        "r_v_kn": greatest(analysis.pulls.uplift.max(axis=0) / 1e3, ~is_fender),
        "r_e_kj": greatest(energy, is_fender),
    }


def _pontoons(analysis: Analysis, items: Items, _: pd.DataFrame, verdict: Columns) -> Columns:
    """A fixed pier is taken as rigid ground. It passes nothing on, so it has nothing to fail."""
    marina = analysis.situation.marina
    fixed = (marina.pontoons.kind == "fixed") & items.sound()
    hinges = _in_any_scenario(analysis, lambda s: norm(s.response.settled.together.hinge_pull))
    hinged = marina.joints.pontoons.ravel()
    on_joints = max_by(hinged, hinges.repeat(2)[None] / 1e3, len(items))[0]
    on_joints[~np.isin(np.arange(len(items)), hinged)] = np.nan
    travel = _in_any_scenario(analysis, lambda situation: roller_travel(situation)[None])
    all_fixed = _greatest(items, (~fixed).astype(float)) == 0
    movement = _if_loads_known(items, pontoon_movement(analysis.situation).max(axis=0))
    note = tr("Fixed, and taken as rigid. Its own structure is not checked.")
    return {
        "r_status": np.where(all_fixed, PASS, verdict["r_status"]),
        "r_note": np.where(all_fixed, note, verdict["r_note"]),
        "r_move_m": np.where(all_fixed, 0.0, _greatest(items, movement)),
        "r_joint_kn": _greatest(items, _if_loads_known(items, on_joints)),
        "r_travel_m": _greatest(items, travel),
    }
