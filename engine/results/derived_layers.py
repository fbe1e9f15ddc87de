"""The layers that Verify adds: bow lines, swing circles and the checks table."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import pandas as pd
from shapely.geometry import LineString, Point

from ..analysis import Analysis
from ..arrays import Indices
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.frame import transform_geometries
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.schema import OUTPUT_ROLES
from .feature_results import Columns, verdicts
from .line_lengths import bow_line_lengths


def derived_layers(plan: Plan, analysis: Analysis, rows: pd.DataFrame) -> dict[str, Layer]:
    """`rows` is the `checks` table."""
    stored = [field.name for field in OUTPUT_ROLES["checks"].fields]
    layers = (
        _moorings(plan, analysis, rows),
        _swing_circles(plan, analysis, rows),
        Layer("checks", "checks", rows[stored]),
    )
    return {layer.role: layer for layer in layers if len(layer)}


def _moorings(plan: Plan, analysis: Analysis, rows: pd.DataFrame) -> Layer:
    situation = analysis.situation
    marina, lines = situation.marina, situation.marina.bow_lines
    leads_forward = (marina.berths.bow * marina.berths.lie.axis).sum(axis=1)[lines.berth] > 0
    holders = [_holder(marina, line) for line in range(len(lines.berth))]
    columns = {
        "end": np.where(lines.outer == leads_forward, "bow", "stern").astype(object),
        "holder": np.array(holders, dtype=object),
        "span_m": lines.reach,
        "length_m": bow_line_lengths(situation),
        "rope_mm": marina.boats.rope_mm[lines.berth],
        "chain_mm": np.where(
            (lines.drawn_chain == NONE) & lines.to_bed,
            marina.boats.chain_mm[lines.berth],
            np.nan,
        ),
        "r_t_kn": situation.response.bow_line_tension.max(axis=0) / 1e3,
    }
    ends = np.stack([lines.start, lines.finish], axis=1).reshape(-1, 2)
    placed = plan.frame.from_local(plan.crs, ends)
    # The drawn ropes come last among the bow lines, and are on the map already.
    own = slice(np.count_nonzero(lines.drawn_rope == NONE))
    shapes = list(_segments(placed.astype(float).tobytes()))[own]
    columns = {name: values[own] for name, values in columns.items()}
    checks = ["rope", "boat_chain"]
    return _berth_layer(
        plan, rows, "moorings", marina.berths.items.row[lines.berth[own]], checks, columns, shapes
    )


@lru_cache(maxsize=1)
def _segments(coordinates: bytes) -> tuple[LineString | None, ...]:
    """Most edits move no line, and live checking then meets the very same shapes again."""
    ends = np.frombuffer(coordinates).reshape(-1, 2, 2)
    known = np.isfinite(ends).all(axis=(1, 2))
    return tuple(LineString(line) if usable else None for line, usable in zip(ends.tolist(), known))


def _holder(marina: Marina, line: int) -> str:
    lines = marina.bow_lines
    if lines.block[line] != NONE:
        return marina.blocks.items.name(lines.block[line])
    if lines.pile[line] != NONE:
        return marina.piles.items.name(lines.pile[line])
    if lines.buoy[line] != NONE:
        return marina.buoys.items.name(lines.buoy[line])
    return marina.chains.items.name(lines.ground_chain[line])


def _swing_circles(plan: Plan, analysis: Analysis, rows: pd.DataFrame) -> Layer:
    circles = analysis.circles
    known = np.isfinite(circles.radius)
    radius = circles.radius[known]
    discs = [Point(centre).buffer(r) for centre, r in zip(circles.centre[known], radius)]
    frame = plan.frame
    shapes = transform_geometries(discs, frame.crs, plan.crs, frame.projector)
    columns = {"radius_m": radius}
    row = analysis.situation.marina.berths.items.row[circles.berth[known]]
    return _berth_layer(plan, rows, "swing_circles", row, ["swing_room"], columns, shapes)


def _berth_layer(
    plan: Plan,
    rows: pd.DataFrame,
    role: str,
    row: Indices,
    checks: list[str],
    columns: Columns,
    shapes: list,
) -> Layer:
    """Each feature belongs to a `row` of the berths, and takes its verdict on these checks."""
    named = rows[rows["check"].isin(checks)]
    own = named[named["layer"] == "berths"]
    berths = plan.layer("berths")
    verdict = {name: values[row] for name, values in verdicts(own, len(berths)).items()}
    every = {"name": np.array(berths.names, dtype=object)[row], **columns, **verdict}
    table = pd.DataFrame({field.name: every[field.name] for field in OUTPUT_ROLES[role].fields})
    return Layer(role, role, table, shapes, plan.crs)
