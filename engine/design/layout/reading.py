"""The reading of the drawn pontoons as docks, written into their empty cells."""

from __future__ import annotations

from collections import defaultdict
from itertools import count

import numpy as np
from shapely.geometry import MultiLineString
from shapely.ops import linemerge

from ...language import tr
from ...marina.marina import Marina
from ...plan.plan import Plan
from ..docks import FINGER, FIXED, GANGWAY, LINE_WIDTHS, WALKWAY, Piece, dock_name, read_docks
from ..edits import Edits
from .faces import is_usable
from .moorings import moored_bodies


def reading_edits(plan: Plan, marina: Marina, snap: float) -> Edits:
    """A pontoon that has boats or moorings of its own was drawn as it is meant, and is left so."""
    pontoons, items = marina.pontoons, marina.pontoons.items
    settled = np.isin(pontoons.body, list(moored_bodies(plan, marina, snap))) & pontoons.floating
    stated_kinds, stated_bodies = items.texts("kind"), items.texts("body")
    chosen = np.flatnonzero(is_usable(pontoons) & (items.row < marina.land_rows.start)).tolist()
    has_boats = np.isin(np.arange(len(items)), marina.berths.pontoon())
    pieces = [
        _piece(plan, marina, item, stated_kinds[item] or (WALKWAY if is_kept else None))
        for item, is_kept in zip(chosen, (settled | has_boats)[chosen])
    ]
    reading = read_docks(pieces, marina.land.area)

    edits, by_row, by_dock = Edits(), defaultdict(set), defaultdict(list)
    for item, kind, dock in zip(chosen, reading.kinds, reading.dock.tolist()):
        by_row[int(items.row[item])].add(kind)
        if dock >= 0:
            by_dock[dock].append(item)
    for item, piece in zip(chosen, pieces):
        kind, *other_kinds = by_row[int(items.row[item])]
        if kind in LINE_WIDTHS and not other_kinds and not (settled[item] and piece.width is None):
            cells: dict[str, object] = {} if stated_kinds[item] else {"kind": kind}
            if piece.is_line and piece.width is None:
                cells["width_m"] = LINE_WIDTHS[kind]
            if cells:
                edits.change("pontoons", items.row[item], **cells)
    taken = {label.casefold() for label in stated_bodies if label}
    names = (name for name in map(dock_name, count()) if name.casefold() not in taken)
    for members in by_dock.values():
        labels = {stated_bodies[item] for item in members if stated_bodies[item]}
        blank = [item for item in members if not stated_bodies[item]]
        if len(members) > 1 and blank and len(labels) <= 1 and not settled[blank].any():
            label = labels.pop() if labels else next(names)
            for item in blank:
                edits.change("pontoons", items.row[item], body=label)
    return edits


def reading_summary(marina: Marina) -> str:
    """Of a marina whose reading is in its cells."""
    pontoons = marina.pontoons
    drawn = np.flatnonzero(pontoons.items.row < marina.land_rows.start)
    stated = pontoons.items.texts("kind")
    kinds = np.array([stated[item] or WALKWAY for item in drawn], dtype=object)
    is_walkway = ~np.isin(kinds, (FINGER, GANGWAY, FIXED))
    return tr(
        "The pontoons are read as docks: {docks}, with walkways: {walkways}, fingers: {fingers}, "
        "gangways: {gangways}, and fixed piers: {fixed}. That reading is in their kind, body and "
        "width_m.",
        docks=len(set(pontoons.body[drawn[is_walkway]].tolist())),
        walkways=int(is_walkway.sum()),
        fingers=int((kinds == FINGER).sum()),
        gangways=int((kinds == GANGWAY).sum()),
        fixed=int((kinds == FIXED).sum()),
    )


def _piece(plan: Plan, marina: Marina, item: int, kind: str | None) -> Piece:
    items = marina.pontoons.items
    part = items.parts[item]
    if not part.from_centre_line:
        return Piece(part.polygon, kind)
    drawn = plan.shapes["pontoons"][items.row[item]]
    lines = [line for line in getattr(drawn, "geoms", [drawn]) if line.intersects(part.polygon)]
    lines = [line for line in lines if line.geom_type == "LineString"]
    line = lines[0] if len(lines) == 1 else linemerge(MultiLineString(lines))
    width = items.numbers("width_m")[item]
    if line.geom_type != "LineString":  # lines that branch are a walkway with its arms
        return Piece(part.polygon, kind)
    return Piece(line, kind, None if np.isnan(width) else float(width))
