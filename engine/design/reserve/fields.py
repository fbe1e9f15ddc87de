"""The reserve as fields of the blocks and the pontoons."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...arrays import Array
from ...geometry import least_of_each
from ...language import tr, translatable
from ...marina.pontoons import NONE
from ...plan.schema.reserve import HELD, NOT_HELD
from ...plan.schema.results import UNCHECKED
from ...results.results import Results
from ...site.design_wind import return_period_of
from .broken_chain import FARTHEST_DRIFT, Loss
from .sliding import TOP_SPEED, Sliding

UNCHECKED_BLOCK = translatable("Unchecked: its load or its resistance could not be computed.")


def block_fields(design: Results, sliding: Sliding) -> pd.DataFrame:
    """A feature of several blocks takes the first to slide, or any that is unchecked."""
    blocks = design.analysis.situation.marina.blocks
    items = blocks.items
    item = least_of_each(items.row, np.nan_to_num(sliding.least_speed, nan=-1))
    speed, case = sliding.least_speed[item], sliding.first_case[item]
    slides = np.isfinite(speed)
    by_wind = np.where(slides & (speed > 0), 1.0, np.nan)
    years = _return_periods(design, sliding)
    least_years = np.full(len(item), np.nan)
    np.fmin.at(least_years, items.row, np.fmin.reduce(years, axis=0))
    order = np.argsort(np.argsort(np.where(slides, speed, np.inf), kind="stable")) + 1
    rank = [place if goes else None for place, goes in zip(order.tolist(), slides)]
    return pd.DataFrame(
        {
            "r_crit_ms": np.where(slides, speed, np.nan),
            "r_crit_dir": sliding.directions[case] * by_wind,
            "r_crit_yr": years[case, item] * by_wind,
            "r_least_yr": least_years * by_wind,
            "r_crit_no": np.array(rank, dtype=object),
            "r_reserve": [
                _block_note(value)
                if is_block
                else tr("It is no block. Its holding factor is r_sf.")
                for value, is_block in zip(speed, blocks.is_block[item])
            ],
        },
        items.layer.attributes.index,
    )


def pontoon_fields(design: Results, losses: dict[int, Loss]) -> pd.DataFrame:
    """A feature of several bodies takes the worst of them. A fixed one has no values."""
    marina = design.analysis.situation.marina
    items, bodies = marina.pontoons.items, marina.pontoons.body
    unknown = Loss(NONE, np.nan, np.nan, np.nan, np.nan, np.full(len(items), np.nan))
    rows: list[dict] = [{} for _ in range(len(items.layer))]
    for row in np.unique(items.row[bodies != NONE]).tolist():
        parts = np.flatnonzero((items.row == row) & (bodies != NONE)).tolist()
        of_parts = {part: losses.get(int(bodies[part]), unknown) for part in parts}
        item, loss = max(of_parts.items(), key=lambda entry: entry[1].severity)
        rows[row] = {
            "r_held": NOT_HELD if loss.gives_way else UNCHECKED if loss.is_unknown else HELD,
            "r_lost": None if loss.chain == NONE else marina.chains.items.name(loss.chain),
            "r_lost_blk": loss.block_factor if loss.chain != NONE else np.nan,
            "r_lost_chn": loss.chain_factor if loss.chain != NONE else np.nan,
            "r_lost_m": loss.movement[item],
            "r_reserve": _loss_note(loss),
        }
    columns = ["r_held", "r_lost", "r_lost_blk", "r_lost_chn", "r_lost_m", "r_reserve"]
    return pd.DataFrame(rows, items.layer.attributes.index, columns).iloc[: marina.land_rows.start]


def _return_periods(design: Results, sliding: Sliding) -> Array:
    speeds = np.where(np.isfinite(sliding.speeds), sliding.speeds, np.nan)
    directions = sliding.directions[:, None]
    return return_period_of(design.plan.layers, design.settings, speeds, directions)


def _block_note(speed: float) -> str | None:
    if np.isnan(speed):
        return tr(UNCHECKED_BLOCK)
    if np.isinf(speed):
        return tr("It does not slide at any wind up to {speed:g} m/s.", speed=TOP_SPEED)
    return tr("It slides with no wind at all.") if speed == 0 else None


def _loss_note(loss: Loss) -> str | None:
    if loss.chain == NONE and not loss.is_unknown:
        return tr("It has no chain to lose.")
    if not loss.gives_way:
        unchecked = tr("Unchecked: its loads, a strength or an equilibrium could not be found.")
        return unchecked if loss.is_unknown else None
    if not loss.factors.any():
        return tr("It has no other chain.")
    causes = (
        tr("A block gives way."),
        tr("Another chain is overloaded."),
        tr("It swings round, or is pulled under."),
        tr("It drifts over {drift:g} m further than with all its chains.", drift=FARTHEST_DRIFT),
    )
    return " ".join(cause for cause, factor in zip(causes, loss.factors) if factor < 1)
