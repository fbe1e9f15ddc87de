"""The part of a place that a plan needs, as layers in the site's UTM zone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from shapely.geometry import MultiPoint, box
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points, unary_union

from ...design.docks import FIXED, GANGWAY
from ...design.shapes import Shapes
from ...errors import MoorCheckError
from ...language import tr, tr_count
from ...notes import ASSUMPTION, WARNING, Note
from ...plan.frame import WGS84, transform_geometries
from ...plan.schema import ROLES
from ...site.land import polygons_of
from ..gdal_io.records import Column, Records
from ..plans.sources import VECTOR, Source
from ..projector import PyprojProjector, parse_crs
from .place import Feature, Place, parts_of
from .shore import land_within, loose_ends
from .structures import NEIGHBOURHOOD, decks

_MARGIN = 400.0  # m of land and water that are kept round the marina
_ISLET = 1.0  # m, the half width of land that a chart shows as a point or a line
_PILE_REACH = 2.0  # m; a pile charted this near a dock is one of its guides
_PILE_OFFSET = 0.25  # m from the deck's edge to such a pile's centre
_MITRE_JOIN = 2


class _Site:
    """A window on a place, in metres."""

    def __init__(self, place: Place, extent: BaseGeometry) -> None:
        longitude, latitude = extent.representative_point().coords[0]
        zone = (32601 if latitude >= 0 else 32701) + int((longitude + 180) % 360 // 6)
        self.place, self.crs = place, f"EPSG:{zone}"
        (self.extent,) = self._in_metres([extent])
        self.window = box(*self.extent.bounds).buffer(_MARGIN, join_style=_MITRE_JOIN)
        (reach,) = transform_geometries([self.window], self.crs, WGS84, PyprojProjector())
        self._reach = extent if reach is None else reach.envelope

    def near(self, features: Sequence[Feature]) -> list[Feature]:
        """Those in the window, in metres."""
        found = [feature for feature in features if feature.shape.envelope.intersects(self._reach)]
        shapes = self._in_metres([feature.shape for feature in found])
        return [Feature(shape, old.cells) for shape, old in zip(shapes, found) if shape]

    def areas(self, features: Sequence[Feature]) -> list[Feature]:
        cut = (
            Feature(polygons_of(polygons_of(shape).intersection(self.window)), cells)
            for shape, cells in features
        )
        return [feature for feature in cut if feature.shape]

    def land(self) -> tuple[list[Feature], list[Note]]:
        charted = [
            Feature(shape if shape.area else shape.buffer(_ISLET, 2), cells)
            for shape, cells in self.near(self.place.land)
        ]
        coasts = [
            part for found in self.near(self.place.coastlines) for part in parts_of(found.shape)
        ]
        # Beside an island, a pond on it does not make land of the sea.
        waters = [] if charted and not coasts else self.near(self.place.waters)
        mainland = land_within(self.window, coasts, [water.shape for water in waters])
        text = tr(
            "The coastline of {file} stops near the marina, and was carried straight on. Check "
            "the land on the map, or take a larger extract.",
            file=self.place.path.name,
        )
        notes = [Note(WARNING, text)] if loose_ends(self.window, coasts) else []
        return self.areas([*charted, *(Feature(part, {}) for part in parts_of(mainland))]), notes

    def _in_metres(self, shapes: list[BaseGeometry]) -> list[BaseGeometry]:
        return transform_geometries(shapes, WGS84, self.crs, PyprojProjector())


def plan_sources(place: Place, extent: BaseGeometry | None) -> list[Source]:
    """With no extent, all that the file has."""
    if not place.structures:
        raise MoorCheckError(tr("{file} shows no pontoons or piers.", file=place.path.name))
    if extent is None:
        corners = np.reshape([found.shape.bounds for found in place.structures], (-1, 2))
        extent = MultiPoint(corners).buffer(1e-5, 1).envelope
    site = _Site(place, extent)
    land, notes = site.land()
    pontoons = decks(site.near(place.structures), unary_union([f.shape for f in land]), site.extent)
    if not any(deck.shape.intersects(site.extent) for deck in pontoons):
        west, south, east, north = MultiPoint([f.shape.centroid for f in place.structures]).bounds
        raise MoorCheckError(
            tr(
                "{file} shows no pontoons or piers within that extent. As west, south, east and "
                "north, they lie within {extent}.",
                file=place.path.name,
                extent=f"{west:.4f},{south:.4f},{east:.4f},{north:.4f}",
            )
        )
    notes = [*place.notes, *notes, *_reading_notes(site)]
    layers = {
        "pontoons": pontoons,
        "piles": _piles(site, pontoons),
        "land": land,
        "depth_areas": site.areas(site.near(place.depth_areas)),
    }
    return [*_sources(place, layers, site.crs, notes), *_survey_sources(place)]


def site_sources(place: Place, window: BaseGeometry | None) -> list[Source]:
    """With no window, only the soundings and the contours, which are cut to the plan later."""
    if window is None:
        return _survey_sources(place)
    site = _Site(place, window)
    land, notes = site.land()
    layers = {"land": land, "depth_areas": site.areas(site.near(place.depth_areas))}
    return _sources(place, layers, site.crs, [*place.notes, *notes])


def _survey_sources(place: Place) -> list[Source]:
    return _sources(place, {"soundings": place.soundings, "contours": place.contours}, WGS84, [])


def _piles(site: _Site, pontoons: Sequence[Feature]) -> list[Feature]:
    """A chart places a pile only roughly, so one that is near a dock is set against it."""
    afloat = Shapes((d.shape, d.shape) for d in pontoons if d.cells["kind"] not in (FIXED, GANGWAY))
    piles: list[Feature] = []
    for shape, cells in site.near(site.place.piles):
        place = shape.centroid
        near = afloat.near(place, _PILE_REACH)
        if near:
            beside = unary_union(near).buffer(_PILE_OFFSET, 2).boundary
            place = nearest_points(beside, place)[0]
        if near or place.intersects(site.extent):
            piles.append(Feature(place, {"name": cells["name"] or f"pile{len(piles) + 1}"}))
    return piles


def _reading_notes(site: _Site) -> list[Note]:
    text = tr(
        "The kinds, the docks and the widths of lines are MoorCheck's reading of {file}. "
        "Structures just outside the extent are taken as fixed, and get no boats.",
        file=site.place.path.name,
    )
    notes, around = [Note(ASSUMPTION, text)], site.extent.buffer(NEIGHBOURHOOD)
    hazards = sum(found.shape.intersects(around) for found in site.near(site.place.hazards))
    if hazards:
        text = tr_count(
            "The chart shows {count} wreck, rock or obstruction here that is not a point of "
            "known depth. It was not read, so check the berths and the chains against it.",
            "The chart shows {count} wrecks, rocks or obstructions here that are not a point of "
            "known depth. They were not read, so check the berths and the chains against it.",
            count=hazards,
        )
        notes.append(Note(WARNING, text))
    return notes


def _sources(
    place: Place, layers: Mapping[str, Sequence[Feature]], crs: str, notes: Sequence[Note]
) -> list[Source]:
    sources = []
    for role, features in layers.items():
        if features:
            read = partial(_records, role, features, crs)
            sources.append(Source(role, place.path, VECTOR, read, len(features), tuple(notes)))
    return sources


def _records(role: str, features: Sequence[Feature], crs: str) -> Records:
    """With every field, so that the forms can take what the chart lacks."""
    columns = [
        Column(field.name, field.kind, [cells.get(field.name) for _, cells in features])
        for field in ROLES[role].fields
    ]
    wkb = [shape.wkb for shape, _ in features]
    return Records(range(1, len(features) + 1), columns, wkb, parse_crs(crs).to_wkt())
