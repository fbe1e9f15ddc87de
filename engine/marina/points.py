"""Blocks, buoys and fittings: things that are points, even when drawn to scale."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..arrays import Array
from ..geometry import Rectangles, enclosing_rectangles
from ..plan.plan import Plan
from .findings import Findings
from .items import Items
from .parts import point_parts


def read_points(
    plan: Plan, role: str, findings: Findings, strength_fields: Collection[str]
) -> tuple[Items, Array, Rectangles]:
    """The items, their positions, and their outlines as drawn (NaN for a plain point)."""
    items = Items(plan, role, point_parts, findings, strength_fields)
    drawn = enclosing_rectangles([part.vertices for part in items.parts])
    position = drawn.centre.copy()
    for item, part in enumerate(items.parts):
        if len(part.vertices) == 1:
            position[item] = part.vertices[0]
    return items, position, drawn


def symbol_radius(drawn: Rectangles) -> Array:
    """How far [m] the outline reaches from its centre; 0 for a plain point."""
    return np.nan_to_num(np.hypot(drawn.length, drawn.width) / 2)
