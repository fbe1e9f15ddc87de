"""A chart's pontoons and piers as decks, each with its kind and its dock."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ...design.docks import FINGER, FIXED, GANGWAY, LINE_WIDTHS, Piece, dock_name, read_docks
from ...plan.schema import ROLES
from ...site.land import polygons_of
from .place import Feature, parts_of

NEIGHBOURHOOD = 60.0  # m round the marina, in which other structures are in the way of its chains
_ON_THE_SHORE = 0.5  # m; a wall this near the land is the land's own edge
_LEAST_AFLOAT = 0.2  # of a structure, that must be off the shore for it to count
_FIXED_LINE_WIDTH = 1.5  # m, for a pier or a wall drawn as a line; an estimate
_LEAST_DECK = 0.5  # m²
_FLAT_CAP, _MITRE_JOIN = 2, 2


def decks(structures: Sequence[Feature], land: BaseGeometry, extent: BaseGeometry) -> list[Feature]:
    """The docks that reach into the extent, whole. What lies around them is fixed, with no boats.

    All are polygons, since a layer in QGIS shows one type of geometry.
    """
    shore = land.buffer(_ON_THE_SHORE, 2)
    found = [
        Feature(shape, cells)
        for whole, cells in structures
        for shape in map(_closed, parts_of(whole))
        if shape.length and not _is_ashore(shape, shore)
    ]
    pieces = [
        Piece(shape, cells.get("kind"), cells.get("width_m"), cells.get("is_pier", False))
        for shape, cells in found
    ]
    reading = read_docks(pieces, land)
    inside = [piece.shape.intersects(extent) for piece in pieces]
    chosen = sorted({dock for dock, is_in in zip(reading.dock, inside) if is_in and dock >= 0})
    docks = {dock: dock_name(number) for number, dock in enumerate(chosen)}
    around, counts, kept = extent.buffer(NEIGHBOURHOOD), Counter[str](), []
    for index, (piece, kind) in enumerate(zip(pieces, reading.kinds)):
        body = docks.get(reading.dock[index])
        is_chosen = body is not None or inside[index]
        deck = _deck(piece, kind, land)
        if not deck or not (is_chosen or deck.intersects(around)):
            continue
        prefix = f"{body}{'f' if kind == FINGER else ''}" if body else ""
        counts[prefix] += 1
        cells = {"name": found[index].cells.get("name") or f"{prefix}{counts[prefix]}"}
        cells |= {"kind": kind, "body": body} if is_chosen else _IN_THE_WAY
        kept.append(Feature(deck, cells))
    return kept


_IN_THE_WAY = {"kind": FIXED, "loa_left": 0.0, "loa_right": 0.0}


def _closed(shape: BaseGeometry) -> BaseGeometry:
    is_ring = shape.geom_type == "LineString" and shape.is_closed and len(shape.coords) > 3
    if is_ring or shape.area:
        return max(parts_of(polygons_of(shape)), key=lambda part: part.area, default=Polygon())
    return shape


def _is_ashore(shape: BaseGeometry, shore: BaseGeometry) -> bool:
    if not shape.intersects(shore):
        return False
    afloat = shape.difference(shore)
    share = afloat.area / shape.area if shape.area else afloat.length / shape.length
    return share < _LEAST_AFLOAT


def _deck(piece: Piece, kind: str, land: BaseGeometry) -> BaseGeometry | None:
    """What floats is cut off at the shore, which a chart's lines often overrun."""
    deck = piece.shape
    if piece.is_line:
        usual = {**LINE_WIDTHS, FIXED: _FIXED_LINE_WIDTH}
        width = piece.width or usual.get(kind, ROLES["pontoons"].field("width_m").default)
        deck = deck.buffer(width / 2, cap_style=_FLAT_CAP, join_style=_MITRE_JOIN, mitre_limit=2)
    if kind not in (FIXED, GANGWAY) and deck.intersects(land):
        deck = deck.difference(land)
    largest = max(parts_of(polygons_of(deck)), key=lambda part: part.area, default=Polygon())
    return largest if largest.area >= _LEAST_DECK else None
