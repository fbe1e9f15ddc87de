"""Soundings and contours in their own CRS, with the depth taken from a field or from Z."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, Indices
from ..errors import MoorCheckError
from ..language import tr, tr_count
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.layer import Layer
from ..plan.role_names import simplified

MAX_SOUNDINGS = 5_000_000  # points or contour vertices in one layer
_DEPTH_NAME = re.compile(
    r"(water_?)?(depths?|prof|profondita|profondit|fondale|batimetria|valdco|valsou|sounding"
    r"|quota|quote|elev|elevation|z|contour|isobata)(_?(fondo|fondale|acqua))?"
    r"(_?(in_)?(m|mt|metri|metres|meters))?(_(s_?)?l_?m(_?m)?|_msl)?"
)
_SAME_DEPTH = 0.05  # m


@dataclass(frozen=True, eq=False)
class Readings:
    title: str
    crs: str
    points: Array  # (n, 3): x, y and the raw value, which may be NaN
    line_starts: Indices | None = None  # each contour's first row; None for soundings
    notes: tuple[Note, ...] = ()


def layer_readings(layer: Layer) -> Readings:
    """The readings of a soundings or contours layer, whose geometries keep their Z."""
    paths = [_paths(geometry) for geometry in layer.geometries]
    flat = [path for feature in paths for path in feature]
    sizes = np.array([len(path) for path in flat], dtype=int)
    owners = np.repeat(np.arange(len(paths)), [len(feature) for feature in paths])
    vertices = np.concatenate([np.empty((0, 3)), *flat])
    starts = np.cumsum(sizes) - sizes if layer.role == "contours" and (sizes > 1).any() else None
    return vertex_readings(layer, vertices, np.repeat(owners, sizes), starts)


def vertex_readings(
    layer: Layer, vertices: Array, rows: Indices, line_starts: Indices | None = None
) -> Readings:
    """The same from (n, 3) vertices, Z NaN where absent, and the feature row of each.

    The layer needs no geometries, which spares an adapter a million shapely points.
    """
    if not len(vertices):
        if len(layer):
            raise MoorCheckError(
                tr('Survey "{layer}" has no geometry. Give it positions.', layer=layer.title)
            )
        return Readings(layer.title, layer.crs, vertices)
    refuse_sounding_count(layer.title, len(vertices))
    heights = vertices[:, 2]
    has_z = bool((np.abs(heights) > 0).any())  # CAD gives flat drawings a Z of 0
    column = _depth_column(layer, has_z)
    values = heights if column is None else _numbers(layer.attributes[column])[rows]
    notes = _source_notes(layer, column, values, heights if has_z else values)
    points = np.column_stack([vertices[:, :2], values])
    return Readings(layer.title, layer.crs, points, line_starts, notes)


def depth_columns(columns: Iterable[str]) -> list[str]:
    """The columns whose name says depth or elevation, in metres or with no unit."""
    return [column for column in columns if _DEPTH_NAME.fullmatch(simplified(column))]


def refuse_sounding_count(title: str, count: int) -> None:
    if count > MAX_SOUNDINGS:
        raise MoorCheckError(
            tr(
                'Survey "{layer}" has {count} points, and the limit is {limit}. '
                "Clip it to the marina, or make a raster of it.",
                layer=title,
                count=count,
                limit=MAX_SOUNDINGS,
            )
        )


def _depth_column(layer: Layer, has_z: bool) -> str | None:
    """The column that holds the depth, or None for Z."""
    mapped, column = layer.field_map.get("depth_m"), layer.column_name("depth_m")
    if column is not None and (mapped or layer.attributes[column].notna().any()):
        return column
    if mapped and mapped.lower() == "z" and has_z:
        return None
    named = [] if mapped else depth_columns(layer.attributes.columns)
    filled = [name for name in named if (np.abs(_numbers(layer.attributes[name])) > 0).any()]
    if len(filled) == 1:
        return filled[0]
    if not filled and not mapped and (has_z or column is not None):
        return None if has_z else column
    raise MoorCheckError(
        tr(
            'It is not clear which field of "{layer}" holds the depth in metres. '
            "Map depth_m to one of: {columns}.",
            layer=layer.title,
            columns=", ".join(map(str, filled or [*layer.attributes, *["Z"] * has_z])) or "-",
        )
    )


def _numbers(cells: pd.Series) -> Array:
    if not pd.api.types.is_numeric_dtype(cells):
        text = cells.astype(str).str.replace(",", ".").str.replace("\u2212", "-")
        cells = pd.to_numeric(text.str.strip().str.rstrip(" m"), errors="coerce")
    numbers = cells.to_numpy(dtype=float, na_value=np.nan)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _source_notes(layer: Layer, column: str | None, values: Array, z: Array) -> tuple[Note, ...]:
    notes = []
    if column is None or column != layer.column_name("depth_m"):
        text = tr(
            'Survey "{layer}": the depth was read from {source}, in metres.',
            layer=layer.title,
            source=column or "Z",
        )
        notes.append(Note(ASSUMPTION, text))
    if (np.abs(np.abs(values) - np.abs(z)) > _SAME_DEPTH).any():
        text = tr(
            'Survey "{layer}": the field {column} was used, but the Z values differ from it. '
            "Map depth_m to Z if those are the depths.",
            layer=layer.title,
            column=column,
        )
        notes.append(Note(WARNING, text))
    if np.isnan(values).any():
        text = tr_count(
            'Survey "{layer}": {count} point has no readable depth and was left out.',
            'Survey "{layer}": {count} points have no readable depth and were left out.',
            layer=layer.title,
            count=int(np.isnan(values).sum()),
        )
        notes.append(Note(WARNING, text))
    return tuple(notes)


def _paths(geometry: BaseGeometry | None) -> Sequence[Array]:
    """The (n, 3) vertices of each part. A polygon is a closed contour."""
    if geometry is None or geometry.is_empty:
        return []
    if hasattr(geometry, "geoms"):
        return [path for part in geometry.geoms for path in _paths(part)]
    if geometry.geom_type == "Polygon":
        return _paths(geometry.boundary)
    path = np.array(geometry.coords)
    return [path[:, :3] if geometry.has_z else np.column_stack([path[:, :2], [np.nan] * len(path)])]
