"""GDAL through pyogrio and rasterio, whose wheels carry it."""

from __future__ import annotations

import datetime
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
from pyogrio import raw

from ...arrays import Array
from ...plan.depth_grid import Affine
from .records import Column, Records

_DTYPES: dict[type, str] = {
    bool: "bool",
    int: "int64",
    float: "float64",
    str: "object",
    datetime.date: "datetime64[D]",
    datetime.datetime: "datetime64[ms]",
}
_UTC = 100  # GDAL's flag for that time zone


def layer_names(path: Path) -> list[str]:
    with _failures_raised():
        return [name for name, _ in pyogrio.list_layers(path)]


def count_features(path: Path) -> dict[str, int]:
    with _failures_raised():
        return {
            name: pyogrio.read_info(path, layer=name, force_feature_count=True)["features"]
            for name, _ in pyogrio.list_layers(path)
        }


def read_records(path: Path, name: str) -> Records:
    with _failures_raised():
        about, ids, wkb, arrays = raw.read(
            path, layer=name, return_fids=True, datetime_as_string=True
        )
    columns = [_column(*field) for field in zip(about["fields"], about["dtypes"], arrays)]
    return Records(ids.tolist(), columns, None if wkb is None else list(wkb), about["crs"] or "")


def write_records(
    path: Path, driver: str, name: str, records: Records, options: Mapping[str, str]
) -> None:
    """Add a layer to a file, which need not exist. The option FID keeps the feature ids."""
    columns = list(records.columns)
    if "FID" in options:
        columns.insert(0, Column(options["FID"], int, records.ids))
    zones = {
        column.name: np.array([_UTC if cell and cell.tzinfo else 0 for cell in column.cells])
        for column in columns
        if column.kind is datetime.datetime
    }
    with _failures_raised():
        raw.write(
            str(path),
            None if records.wkb is None else np.array(records.wkb, dtype=object),
            [_array(column) for column in columns],
            [column.name for column in columns],
            field_mask=[np.array([cell is None for cell in c.cells], dtype=bool) for c in columns],
            layer=name,
            driver=driver,
            geometry_type=None if records.wkb is None else records.geometry_type,
            crs=records.crs or None,
            encoding="UTF-8",
            promote_to_multi=False,
            dataset_options={"VERSION": "1.2"} if driver == "GPKG" else None,  # for older QGIS
            layer_options={key: value for key, value in options.items() if key != "ENCODING"},
            gdal_tz_offsets=zones,
        )


def write_raster(
    path: Path,
    driver: str,
    values: Array,
    transform: Affine,
    crs: str,
    no_data: float,
    options: Mapping[str, str],
) -> None:
    import rasterio

    height, width = values.shape
    place = {"crs": crs, "transform": rasterio.Affine(*transform), "nodata": no_data}
    version = {"VERSION": "1.2"} if driver == "GPKG" else {}
    profile = {"dtype": "float32", **place, **options, **version}
    with _failures_raised(), rasterio.open(path, "w", driver, width, height, 1, **profile) as out:
        out.write(values, 1)


@contextmanager
def _failures_raised() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL's remarks, such as that M values are dropped
        try:
            yield
        except Exception as cause:  # the two libraries share no base class for GDAL's errors
            raise OSError(str(cause)) from cause


def _column(name: str, dtype: str, array: Any) -> Column:
    stem = dtype.rstrip("0123456789")
    kinds = (kind for kind, known in _DTYPES.items() if known.rstrip("0123456789") == stem)
    kind = next(kinds, str)
    if kind is float:
        return Column(name, kind, array)
    convert = kind if kind in (int, bool) else str
    cells = [None if empty else convert(cell) for cell, empty in zip(array, pd.isna(array))]
    return Column(name, kind, cells)


def _array(column: Column) -> Any:
    cells = column.cells
    if column.kind in (int, bool):
        cells = [cell or 0 for cell in cells]
    return np.array(cells, dtype=_DTYPES[column.kind])  # numpy turns zoned times into UTC
