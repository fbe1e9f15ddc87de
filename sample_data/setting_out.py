"""What the small samples set out in the same way."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from shapely.geometry import Point, box

from ..engine.arrays import Array
from .drawing import Drawing


def survey(
    drawing: Drawing,
    bounds: tuple[float, float, float, float],
    spacing: float,
    depth: Callable[[Array, Array], Array],
) -> None:
    """Soundings on a square grid, to the centimetre. `bounds` are west, south, east and north."""
    west, south, east, north = bounds
    x, y = np.meshgrid(np.arange(west, east + 1, spacing), np.arange(south, north + 1, spacing))
    drawing.sound(np.column_stack([x.ravel(), y.ravel()]), lambda x, y: np.round(depth(x, y), 2))


def berth_row(
    drawing: Drawing,
    name: str,
    west: float,
    pitch: float,
    count: int,
    edges: tuple[float, float],
    **boat: Any,
) -> None:
    """Berths side by side towards the east, between two values of y."""
    for index in range(count):
        outline = box(west + index * pitch, min(edges), west + (index + 1) * pitch, max(edges))
        drawing.add("berths", outline, name=f"{name}{index + 1}", **boat)


def sized_block(
    drawing: Drawing, name: str, place: tuple[float, float], side: float, height: float, **more: Any
) -> None:
    """A square block, whose mass follows from its sizes."""
    sizes = {"length_m": side, "width_m": side, "height_m": height}
    drawing.add("anchors", Point(place), name=name, material="concrete", **sizes, **more)
