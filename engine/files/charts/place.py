"""What a chart or a map shows of a place, in degrees of WGS 84."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from shapely.geometry.base import BaseGeometry

from ...notes import Note
from ...plan.fields import is_empty
from ...plan.layer import to_geometry
from ..gdal_io import binding


class Feature(NamedTuple):
    shape: BaseGeometry
    cells: dict[str, Any]


@dataclass(eq=False)
class Place:
    path: Path
    structures: list[Feature] = field(default_factory=list)  # name, kind, width_m, is_pier
    piles: list[Feature] = field(default_factory=list)
    land: list[Feature] = field(default_factory=list)
    coastlines: list[Feature] = field(default_factory=list)  # with the land on their left
    waters: list[Feature] = field(default_factory=list)  # lakes, rivers and basins
    soundings: list[Feature] = field(default_factory=list)  # with the depth in Z
    contours: list[Feature] = field(default_factory=list)
    depth_areas: list[Feature] = field(default_factory=list)
    hazards: list[Feature] = field(default_factory=list)  # that no layer of a plan can hold
    notes: list[Note] = field(default_factory=list)


def layer_features(path: Path, name: str) -> Iterator[Feature]:
    """Those that have a shape, with the cells that are not empty."""
    records = binding().read_records(path, name)
    for row, wkb in enumerate(records.wkb or ()):
        if shape := to_geometry(wkb):
            cells = ((column.name, column.cells[row]) for column in records.columns)
            yield Feature(shape, {name: cell for name, cell in cells if not is_empty(cell)})


def parts_of(shape: BaseGeometry | None) -> list[BaseGeometry]:
    if shape and hasattr(shape, "geoms"):
        return [part for member in shape.geoms for part in parts_of(member)]
    return [shape] if shape else []
