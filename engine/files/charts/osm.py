"""An OpenStreetMap extract: its piers, its piles and its shore."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from ...design.docks import FIXED, GANGWAY
from ...language import tr
from ...notes import ASSUMPTION, Note
from .place import Feature, Place, layer_features

_TAG = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')  # as GDAL lists the other tags
_WIDTH = re.compile(r"(\d+(?:[.,]\d+)?) ?m?")
_WIDTHS = (0.3, 100.0)  # m; any other is a slip
_SOLID = ("breakwater", "groyne", "quay")
_WATER_USES = ("basin", "reservoir")


def read_osm(path: Path) -> Place:
    text = tr(
        "{file} holds map data © OpenStreetMap contributors, under the Open Database Licence. It "
        "gives no depths. A pier is taken as floating unless it is tagged floating=no.",
        file=path.name,
    )
    place = Place(path, notes=[Note(ASSUMPTION, text)])
    for shape, tags in _tagged(path):
        named = Feature(shape, {"name": tags.get("name")})
        if shape.geom_type == "Point":
            if _is_pile(tags):
                place.piles.append(named)
        elif tags.get("natural") == "coastline":
            (place.land if shape.area else place.coastlines).append(named)
        elif shape.area and (tags.get("natural") == "water" or tags.get("landuse") in _WATER_USES):
            place.waters.append(named)
        if shape.geom_type != "Point" and tags.get("man_made") in ("pier", *_SOLID):
            cells = {**named.cells, "kind": _kind(tags), "width_m": _width(tags)}
            place.structures.append(Feature(shape, cells))
    return place


def _tagged(path: Path) -> Iterator[Feature]:
    for layer in ("points", "lines", "multipolygons"):
        for shape, cells in layer_features(path, layer):
            yield Feature(shape, {**cells, **dict(_TAG.findall(cells.get("other_tags", "")))})


def _is_pile(tags: dict[str, str]) -> bool:
    moors = tags.get("seamark:mooring:category") in ("pile", "post", "dolphin")
    return moors or tags.get("seamark:type") == "pile" or tags.get("man_made") == "dolphin"


def _kind(tags: dict[str, str]) -> str | None:
    floating = tags.get("floating")
    if tags["man_made"] in _SOLID:
        return "breakwater" if floating == "yes" else FIXED
    if tags.get("bridge", "no") != "no":
        return GANGWAY
    return FIXED if floating == "no" else None


def _width(tags: dict[str, str]) -> float | None:
    found = _WIDTH.fullmatch(tags.get("width", ""))
    width = float(found[1].replace(",", ".")) if found else 0.0
    return width if _WIDTHS[0] <= width <= _WIDTHS[1] else None
