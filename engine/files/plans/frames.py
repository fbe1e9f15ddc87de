"""Layers to and from GeoDataFrames, for notebooks."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ...errors import MoorCheckError
from ...language import tr
from ...plan.layer import Layer
from ..gdal_io.records import Records
from .layer_records import typed_column
from .sources import VECTOR, Source

if TYPE_CHECKING:
    from ...results.results import Results


def to_geodataframes(results: Results, crs: str | None = None) -> dict[str, pd.DataFrame]:
    """By role: the plan's layers with their r_ fields, and the layers that Verify adds.

    Each is in its own CRS unless `crs` is given. A table, such as `checks`, is a plain DataFrame.
    """
    from .plan_contents import plan_layers

    layers = plan_layers(results.plan, results.settings, results, crs)
    return {layer.role: _frame(layer) for layer in layers}


def frame_sources(frames: Mapping[str, pd.DataFrame]) -> list[Source]:
    """Each GeoDataFrame or table, as if it were a file's layer of that name."""
    for name, frame in frames.items():
        if not isinstance(frame, pd.DataFrame):
            raise MoorCheckError(
                tr('Layer "{layer}" is not a GeoDataFrame or a DataFrame.', layer=name)
            )
    return [
        Source(name, Path(name), VECTOR, partial(_records, frame), len(frame))
        for name, frame in frames.items()
    ]


def _frame(layer: Layer) -> pd.DataFrame:
    import geopandas  # not every QGIS has it, and only notebooks need it

    table = layer.attributes.infer_objects().copy()
    if layer.schema.geometry is None:
        return table
    shapes = geopandas.GeoSeries(list(layer.geometries), index=table.index, crs=layer.crs or None)
    return geopandas.GeoDataFrame(table, geometry=shapes)


def _records(frame: pd.DataFrame) -> Records:
    """An index of whole numbers gives the feature ids. Any other becomes a column."""
    if not (pd.api.types.is_integer_dtype(frame.index) and frame.index.is_unique):
        frame = frame.reset_index(drop=frame.index.name in frame.columns)
    shapes = getattr(frame, "geometry", None)
    geometry_name = None if shapes is None else shapes.name
    columns = [typed_column(str(n), cells) for n, cells in frame.items() if n != geometry_name]
    if shapes is None:
        return Records(frame.index.tolist(), columns)
    wkb = [getattr(shape, "wkb", None) if shape else None for shape in shapes]
    crs = getattr(shapes, "crs", None)
    return Records(frame.index.tolist(), columns, wkb, "" if crs is None else crs.to_wkt())
