"""The layers that Verify adds: bow lines, swing circles and the checks table."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from shapely.geometry import LineString, Point

from ..arrays import Indices
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.frame import transform_geometries
from ..plan.layer import Layer
from ..plan.schema import OUTPUT_ROLES
from .feature_results import Columns, verdicts
from .line_lengths import bow_line_lengths

if TYPE_CHECKING:
    from .results import Results


def derived_layers(results: Results) -> dict[str, Layer]:
    stored = [field.name for field in OUTPUT_ROLES["checks"].fields]
    layers = (
        _moorings(results),
        _swing_circles(results),
        Layer("checks", "checks", results.checks[stored]),
    )
    return {layer.role: layer for layer in layers if len(layer)}


def _moorings(results: Results) -> Layer:
    situation = results.analysis.situation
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
    placed = results.plan.frame.from_local(results.plan.crs, ends)
    # The drawn ropes come last among the bow lines, and are on the map already.
    own = slice(np.count_nonzero(lines.drawn_rope == NONE))
    shapes = list(_segments(placed.astype(float).tobytes()))[own]
    columns = {name: values[own] for name, values in columns.items()}
    checks = ["rope", "boat_chain"]
    return _berth_layer(results, "moorings", lines.berth[own], checks, columns, shapes)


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


def _swing_circles(results: Results) -> Layer:
    circles = results.analysis.circles
    known = np.isfinite(circles.radius)
    radius = circles.radius[known]
    discs = [Point(centre).buffer(r) for centre, r in zip(circles.centre[known], radius)]
    frame = results.plan.frame
    shapes = transform_geometries(discs, frame.crs, results.plan.crs, frame.projector)
    columns = {"radius_m": radius}
    return _berth_layer(
        results, "swing_circles", circles.berth[known], ["swing_room"], columns, shapes
    )


def _berth_layer(
    results: Results, role: str, berth: Indices, checks: list[str], columns: Columns, shapes: list
) -> Layer:
    """Features that each belong to a berth, and carry its verdict on the given checks."""
    plan, items, rows = results.plan, results.analysis.situation.marina.berths.items, results.checks
    named = rows[rows["check"].isin(checks)]
    own = named[named["layer"] == "berths"]
    row = items.row[berth]
    verdict = {name: values[row] for name, values in verdicts(own, len(items.layer)).items()}
    every = {"name": np.array(items.layer.names, dtype=object)[row], **columns, **verdict}
    table = pd.DataFrame({field.name: every[field.name] for field in OUTPUT_ROLES[role].fields})
    return Layer(role, role, table, shapes, plan.crs)
