"""What a drawing of the plan shows, in the local frame: for the DXF, the layout and the report."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry

from ..language import tr, translatable
from ..marina.blocks import Blocks
from ..marina.items import Items
from ..plan.schema import CHECKED_ROLES
from ..plan.schema.results import FAIL, PASS, UNCHECKED
from ..results.results import Results
from .quantities import block_descriptions, diameter_text, pile_descriptions

# Ink and tint by status, as on the map in QGIS.
STATUS_COLOURS = {
    PASS: ("#1d5c5a", "#d3e9e4"),
    FAIL: ("#b3121a", "#fad0cd"),
    UNCHECKED: ("#4d4d4d", "#e0e0e0"),
}
BLOCKS_NOTE = translatable(
    "Blocks are to scale. One with no sizes is drawn as a cube of its volume."
)
_UNKNOWN_SIDE = 1.0  # m, for a block with neither sizes nor mass


@dataclass(frozen=True, eq=False)
class Shape:
    role: str
    name: str
    status: str
    utilisation: float
    geometry: BaseGeometry  # one point, line or polygon
    kind: str = ""  # a block's type, a chain's diameter, or what a pontoon or fitting is


def plan_shapes(results: Results) -> list[Shape]:
    """One for each part of each feature that has a place, then the boats' lines and circles."""
    marina = results.analysis.situation.marina
    afloat, fixed = tr("Floating pontoon"), tr("Fixed pier or quay")
    fittings = marina.fittings.items.layer.schema.field("kind").choices
    kinds = {
        "anchors": block_descriptions(marina.blocks),
        "piles": pile_descriptions(marina.piles),
        "chains": [
            line_type.name if line_type else diameter_text(diameter)
            for diameter, line_type in zip(marina.chains.diameter, marina.chains.line_type)
        ],
        "pontoons": [
            tr("Gangway") if gangway else afloat if floats else fixed
            for floats, gangway in zip(marina.pontoons.floating, marina.pontoons.gangway)
        ],
        "fittings": [tr(fittings.get(kind, "")) for kind in marina.fittings.kind],
    }
    shapes = [s for role in CHECKED_ROLES for s in _features(results, role, kinds.get(role))]
    return [*shapes, *_derived(results)]


def _features(results: Results, role: str, kinds: list[str] | None) -> Iterator[Shape]:
    marina = results.analysis.situation.marina
    items = marina.items(role)
    for item, row in enumerate(items.row.tolist()):
        if row >= len(results.plan.layer(role)) or not len(items.parts[item].vertices):
            continue
        if role == "anchors" and not marina.blocks.is_block[item]:
            geometry = Point(marina.blocks.position[item]).buffer(_UNKNOWN_SIDE / 2)
        elif role == "anchors":
            geometry = _block_outline(marina.blocks, item)
        elif role in ("buoys", "fittings", "piles"):
            geometry = Point(getattr(marina, role).position[item])
        else:
            geometry = _as_drawn(items, item)
        found = results.features[role]
        verdict = found["r_status"].iat[row], found["r_util"].iat[row]
        yield Shape(role, items.name(item), *verdict, geometry, kinds[item] if kinds else "")


def _as_drawn(items: Items, item: int) -> BaseGeometry:
    part = items.parts[item]
    return part.polygon if part.polygon is not None else LineString(part.vertices)


def _block_outline(blocks: Blocks, block: int) -> BaseGeometry:
    """The plan gives a block no heading, so its length runs from west to east."""
    part = blocks.items.parts[block]
    if len(part.vertices) > 1 and not part.fault:
        return Polygon(part.vertices)
    cube = np.nan_to_num(np.cbrt(blocks.mass[block] / blocks.density[block]), nan=_UNKNOWN_SIDE)
    half = np.nan_to_num([blocks.length[block], blocks.width[block]], nan=cube) / 2
    return box(*(blocks.position[block] - half), *(blocks.position[block] + half))


def _derived(results: Results) -> Iterator[Shape]:
    lines, circles = results.analysis.situation.marina.bow_lines, results.analysis.circles
    known = np.isfinite(circles.radius)
    geometries = {
        "moorings": [LineString(ends) for ends in np.stack([lines.start, lines.finish], axis=1)],
        "swing_circles": [
            Point(centre).buffer(radius)
            for centre, radius in zip(circles.centre[known], circles.radius[known])
        ],
    }
    for role, drawn in geometries.items():
        if role in results.outputs:
            table = results.outputs[role].attributes
            for cells in zip(table["name"], table["r_status"], table["r_util"], drawn):
                yield Shape(role, *cells)
