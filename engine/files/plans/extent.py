"""The part of a large file that the user wants: a box, or the polygons of another file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Union

import numpy as np
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union
from shapely.prepared import prep

from ...errors import MoorCheckError
from ...language import tr, tr_count
from ...notes import WARNING, Note
from ...plan.frame import WGS84, transform_geometries
from ...plan.layer import Layer, to_geometry
from ...site.land import polygons_of
from ..projector import PyprojProjector
from .sources import VECTOR, find_sources

Extent = Union[str, Path, Sequence[float], BaseGeometry]


def extent_in_degrees(extent: Extent) -> BaseGeometry:
    """From west, south, east and north in degrees, a polygon in degrees, or a file of polygons."""
    if isinstance(extent, BaseGeometry):
        return extent
    if isinstance(extent, (str, Path)) and Path(extent).is_file():
        return _polygons_in(Path(extent))
    text = str(extent) if isinstance(extent, (str, Path)) else " ".join(map(str, extent))
    try:
        west, south, east, north = map(float, re.split(r"[,;\s]+", text.replace("−", "-").strip()))
    except ValueError:
        west = south = east = north = np.nan
    across = (east - west) % 360
    if not (max(abs(west), abs(east)) <= 180 and -90 <= south < north <= 90 and 0 < across < 180):
        raise MoorCheckError(
            tr(
                'The extent "{extent}" is not a file of polygons, nor west, south, east and north '
                "in degrees, as in 12.62,41.44,12.64,41.45.",
                extent=text,
            )
        )
    if west < east:
        return box(west, south, east, north)
    return box(west, south, 180, north).union(box(-180, south, east, north))


def within_extent(layer: Layer, extent: BaseGeometry) -> tuple[Layer, list[Note]]:
    """The features that reach into an extent in degrees, and a warning if any do not."""
    shapes = transform_geometries(layer.geometries, layer.crs, WGS84, PyprojProjector())
    area = prep(extent)
    rows = [row for row, shape in enumerate(shapes) if shape is None or area.intersects(shape)]
    if len(rows) == len(shapes):
        return layer, []
    text = tr_count(
        'Layer "{layer}": {count} feature lies outside the extent. It is not verified, and '
        "loads nothing.",
        'Layer "{layer}": {count} features lie outside the extent. They are not verified, and '
        "load nothing.",
        layer=layer.title,
        count=len(layer) - len(rows),
    )
    geometries = [layer.geometries[row] for row in rows]
    kept = replace(layer, attributes=layer.attributes.iloc[rows], geometries=geometries)
    return kept, [Note(WARNING, text)]


def _polygons_in(path: Path) -> BaseGeometry:
    found: list[BaseGeometry] = []
    for source in find_sources(path):
        records = source.read() if source.kind == VECTOR else None
        if records is not None and records.crs:
            shapes = [polygons_of(to_geometry(wkb)) for wkb in records.wkb or ()]
            found += filter(
                None, transform_geometries(shapes, records.crs, WGS84, PyprojProjector())
            )
    if not found:
        raise MoorCheckError(
            tr("{file} holds no polygon with a CRS, so it gives no extent.", file=path.name)
        )
    return unary_union(found)
