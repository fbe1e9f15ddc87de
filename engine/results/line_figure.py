"""A line type, drawn as it hangs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ..language import tr
from ..mechanics.typed_lines import lone_line_parts
from ..plan.line_types import CHAIN, FLOAT, ROPE, SINKER, STRUT, TETHER, LineType

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LINES = {
    CHAIN: ("#33424f", (0, (2, 0.6))),
    ROPE: ("#1a7f8e", "solid"),
    TETHER: ("#d9730d", "solid"),
    STRUT: ("#7b3294", "solid"),
}
_MARKS = {SINKER: ("s", "#33424f"), FLOAT: ("o", "#f2a516")}


def line_type_figure(
    line_type: LineType, depth: float, length: float, pull: float, water_density: float
) -> Figure:
    """From a level bed to the surface: `depth` and `length` in metres, `pull` in newtons."""
    from matplotlib.figure import Figure

    total = max(length, line_type.fixed_length) if line_type.has_rest else line_type.fixed_length
    if line_type.is_strut:
        parts = [np.array([[0, np.sqrt(max(total**2 - depth**2, 0))], [0, depth]])]
    else:
        parts = lone_line_parts(line_type, depth, total, pull, water_density)
    figure = Figure(figsize=(7.5, 2.6))
    axes: Any = figure.add_axes((0.07, 0.17, 0.62, 0.8))
    sides = [-0.3 * depth, float(parts[-1][0, -1]) + 0.3 * depth]
    axes.fill_between(sides, 0, depth, color="#dcecf7", lw=0)
    axes.fill_between(sides, 0, -0.08 * depth, color="#e9dcb5", lw=0)
    lengths = line_type.lengths(total)
    for number, (part, (x, z)) in enumerate(zip(line_type.parts, parts)):
        title = line_type.part_title(number)
        if part.is_point:
            shape, colour = _MARKS[part.kind]
            axes.plot(x[0], z[0], shape, color=colour, markersize=9, label=title, zorder=3)
            continue
        colour, dash = _LINES[part.kind]
        label = tr("{part}, {length:.1f} m", part=title, length=float(lengths[number]))
        width = np.clip(np.nan_to_num(part.diameter, nan=28) / 8, 1.2, 5)
        axes.plot(x, z, color=colour, linestyle=dash, lw=width, label=label)
    axes.set(xlim=sides, ylim=(-0.08 * depth, 1.08 * depth), xlabel="m", aspect="equal")
    axes.tick_params(labelsize=8)
    figure.legend(loc="center right", frameon=False, fontsize=9)
    return figure
