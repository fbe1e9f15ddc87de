"""Pontoons and quays, and the rigid bodies that the floating ones form."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, Indices, Mask
from ..geometry import (
    Meetings,
    Paths,
    Rectangles,
    boxes_of,
    contains,
    enclosing_rectangles,
    overlapping_pairs,
)
from ..language import tr
from ..plan.frame import coordinate_paths
from ..plan.plan import Plan
from ..plan.schema import ROLES
from ..plan.values import Values
from .findings import Findings
from .items import Items
from .parts import Part, outline_parts

NONE = -1  # in an array of indices: no such thing


@dataclass(frozen=True, eq=False)
class Pontoons:
    items: Items
    outlines: Paths  # every ring
    extent: Rectangles  # the silhouette that wind and current meet
    centroid: Array
    area: Array  # m²
    kind: np.ndarray
    floating: Mask  # neither fixed nor a gangway
    breakwater: Mask
    freeboard: Array  # m; for a fixed one, its level above the datum
    draught: Array  # m
    body: Indices  # NONE for a fixed one
    body_centre: Array  # (body, 2)

    @property
    def gangway(self) -> Mask:
        return self.kind == "gangway"

    def polygon(self, item: int) -> BaseGeometry | None:
        return self.items.parts[item].polygon

    def near(self, points: Array, radius: float | Array) -> Meetings:
        """The pontoons within a radius of each point. A point on deck is at distance 0."""
        edges = self.outlines.near(points, radius)
        point, pontoon = overlapping_pairs(boxes_of(points[:, None]), self._own_boxes)
        on_deck = np.zeros(len(point), dtype=bool)
        for item in np.unique(pontoon).tolist():
            if self.polygon(item) is not None:
                mine = pontoon == item
                on_deck[mine] = contains(self.polygon(item), points[point[mine]])
        zeros = np.zeros(on_deck.sum())
        return Meetings(
            np.concatenate([edges.seeker, point[on_deck]]),
            np.concatenate([edges.owner, pontoon[on_deck]]),
            np.concatenate([edges.distance, zeros]),
            np.concatenate([edges.station, zeros]),
        )

    def decks_near(self, points: Array, radius: float | Array) -> Meetings:
        """The same without the gangways, to which nothing is made fast."""
        met = self.near(points, radius)
        return met[~self.gangway[met.owner]]

    def deck_at(self, points: Array, snap: float) -> Indices:
        """The deck nearest to each point, or NONE."""
        met, deck = self.decks_near(points, snap).nearest(), np.full(len(points), NONE)
        deck[met.seeker] = met.owner
        return deck

    def boxes(self, margin: float = 0.0) -> Array:
        return boxes_of(self.extent.corners(), margin)

    @cached_property
    def _own_boxes(self) -> Array:
        return self.boxes()


def read_pontoons(plan: Plan, findings: Findings) -> Pontoons:
    items = Items(plan, "pontoons", _deck_parts, findings)
    by_line = np.array([part.from_centre_line for part in items.parts], dtype=bool)
    items.numbers_or_default("width_m", used=by_line)
    kinds = np.array(items.texts_or_default("kind"), dtype=object)
    floating = (kinds != "fixed") & (kinds != "gangway")
    extent = enclosing_rectangles([part.vertices for part in items.parts])
    centroid, area = extent.centre.copy(), np.ones(len(items))
    rings, owners = [], []
    for item, part in enumerate(items.parts):
        if part.polygon is not None:
            centroid[item], area[item] = part.polygon.centroid.coords[0], part.polygon.area
        for ring in coordinate_paths(part.polygon) or [part.vertices]:
            rings.append(ring)
            owners.append(item)
    body = _bodies(items, floating, kinds == "fixed")
    return Pontoons(
        items=items,
        outlines=Paths(rings, owners),
        extent=extent,
        centroid=centroid,
        area=area,
        kind=kinds,
        floating=floating,
        breakwater=kinds == "breakwater",
        freeboard=items.numbers_or_default("freeboard", used=floating),
        draught=items.numbers_or_default("draught", used=floating),
        body=body,
        body_centre=body_centres(body, centroid, area),
    )


def _deck_parts(geometry: BaseGeometry, values: Values, row: int) -> list[Part]:
    width = values.cells["width_m"][row] or ROLES["pontoons"].field("width_m").default
    return outline_parts(geometry, width)


def _bodies(items: Items, floating: Mask, fixed: Mask) -> Indices:
    """Number the bodies. With no `body` value, each separate part floats by itself."""
    members = defaultdict(list)
    for item, label in enumerate(items.texts("body")):
        members[label.casefold() if label else item].append(item)
    body = np.full(len(items), NONE)
    mixed = np.zeros(len(items), dtype=bool)
    for group in members.values():
        afloat = [item for item in group if floating[item]]
        body[afloat] = body.max() + 1
        mixed[afloat] = fixed[group].any()
    items.fault_each(
        mixed,
        lambda pontoon, _: tr(
            "{feature} floats, but shares its body value with a fixed one. "
            "Give it another body value, or make it fixed too.",
            feature=pontoon,
        ),
    )
    return body


def body_centres(body: Indices, centroid: Array, area: Array) -> Array:
    afloat = body != NONE
    weight = np.bincount(body[afloat], area[afloat])
    moments = [np.bincount(body[afloat], (centroid[:, axis] * area)[afloat]) for axis in (0, 1)]
    return np.stack(moments, axis=-1) / weight[:, None]
