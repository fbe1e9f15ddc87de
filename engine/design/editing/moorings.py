"""A new anchor and its chain, named and sized like the nearest mooring."""

from __future__ import annotations

from dataclasses import dataclass

from shapely.geometry import LineString, Point

from ...arrays import Array, norm
from ...errors import MoorCheckError
from ...language import tr
from ..edits import Cells, Edits
from .board import Board, Feature
from .lengths import Reach, equally_slack, reach_of
from .names import names_after

# What was bought, and not what was found at the neighbour's place: its soil, depth, wear or test.
_COPIED = {
    "anchors": ("kind", "mass_t", "mass_kg", "length_m", "width_m", "height_m")
    + ("material", "density", "ring_m"),
    "chains": ("diam_mm", "family", "line_type", "mass_kg_m", "mbl_kn", "ea_kn", "wave_kn"),
}


@dataclass(frozen=True, eq=False)
class End:
    point: Array
    holder: Feature | None  # None in open water

    @property
    def is_on_the_bed(self) -> bool:
        return self.holder is None or self.holder.role == "anchors"


@dataclass(frozen=True, eq=False)
class NewMooring:
    edits: Edits
    model: Feature | None  # the chain that it is sized like


def end_at(board: Board, point: Array, reach: float) -> End:
    """Where a click puts one end of a chain: on a buoy, an anchor or a deck's edge, or as it is."""
    holder = board.at(point, max(reach, board.snap), ["buoys", "anchors"], ["pontoons"])
    return End(point if holder is None else board.on_edge(holder, point), holder)


def new_mooring(board: Board, first: End, second: End) -> NewMooring:
    """The ends come in either order. One in open water gets an anchor."""
    top, foot = (second, first) if first.is_on_the_bed else (first, second)
    if top.is_on_the_bed or top.holder is None or not foot.is_on_the_bed:
        raise MoorCheckError(
            tr("Put one end on a pontoon or a buoy, and the other in the water or on an anchor.")
        )
    chain, anchor = _nearest_mooring(board, top.holder, foot.point)
    prefix, edits = board.cell(top.holder, "name") or "M", Edits()
    if foot.holder is None:
        name = next(names_after(board, "anchors", anchor, f"{prefix}-"))
        edits.add("anchors", Point(foot.point), name=name, **_copied(board, anchor))
    cells = _copied(board, chain)
    if chain is not None and board.cell(chain, "length_m") is not None:
        reach = Reach(float(norm(top.point - foot.point)), _depth(board, foot, anchor))
        length = board.cell(chain, "length_m")
        cells["length_m"] = equally_slack(length, reach_of(board, chain), reach)
    name = next(names_after(board, "chains", chain, f"c{prefix}-"))
    edits.add("chains", LineString([foot.point, top.point]), name=name, **cells)
    return NewMooring(edits, chain)


def _nearest_mooring(
    board: Board, top: Feature, foot: Array
) -> tuple[Feature, Feature] | tuple[None, None]:
    """A chain and its anchor: one that holds `top` if there is any, else another of its role."""
    for chains in (board.lines_of(top), board.features("chains")):
        pairs = [
            (chain, anchor)
            for chain in chains
            if chain.role == "chains" and _hangs(board, chain, top.role)
            for anchor in board.holders(chain)
            if anchor.role == "anchors"
        ]
        if pairs:
            return min(pairs, key=lambda pair: (float(norm(board.centre(pair[1]) - foot)), pair))
    return None, None


def _hangs(board: Board, chain: Feature, role: str) -> bool:
    """From something afloat of that role, and so no ground chain that starts at a quay."""
    holders = board.holders(chain)
    return any(each.role == role and board.cell(each, "kind") != "fixed" for each in holders)


def _copied(board: Board, model: Feature | None) -> Cells:
    if model is None:
        return {}
    cells = {field: board.cell(model, field) for field in _COPIED[model.role]}
    return {field: value for field, value in cells.items() if value is not None}


def _depth(board: Board, foot: End, neighbour: Feature | None) -> float:
    """Where the survey has none, the neighbour's is the best guess for a length."""
    depth = board.depth(foot.holder, foot.point) if foot.holder else board.bed_depth(foot.point)
    return depth or (board.depth(neighbour, board.centre(neighbour)) if neighbour else 0.0)
