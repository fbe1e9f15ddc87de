"""A layer as GDAL sees it."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Array

_DTYPES: dict[type, str] = {int: "Int64", float: "float64", bool: "boolean"}
# Little-endian WKB points, by their length in bytes: the type codes, and how many numbers.
_WKB_POINTS = {21: ((1,), 2), 29: ((1001, 0x80000001), 3)}


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    kind: type  # int, float, bool, str, datetime.date or datetime.datetime
    cells: Sequence[Any]  # None where empty

    def series(self) -> pd.Series:
        cells = self.cells
        if self.kind in (datetime.date, datetime.datetime):
            cells = [_parse_time(cell, self.kind) for cell in cells]
        return pd.Series(cells, dtype=_DTYPES.get(self.kind, "object"), name=self.name)


@dataclass(frozen=True, eq=False)
class Records:
    ids: Sequence[int]
    columns: Sequence[Column]
    wkb: Sequence[bytes | None] | None = None  # None for a table
    crs: str = ""
    geometry_type: str = "Unknown"  # for writing, such as "Point" or "MultiPolygon Z"

    def attributes(self) -> pd.DataFrame:
        series = {column.name: column.series() for column in self.columns}
        table = pd.DataFrame(series, index=pd.RangeIndex(len(self.ids)))
        table.index = pd.Index(self.ids, dtype="int64")
        return table


def wkb_point_layout(dimensions: int) -> np.dtype:
    """Of a little-endian WKB point, so that a million can be packed or unpacked at once."""
    return np.dtype([("order", "u1"), ("type", "<u4"), ("position", "<f8", dimensions)])


def plain_points(wkb: Sequence[bytes | None]) -> Array | None:
    """(n, 3) coordinates if all are single points, many times faster than through shapely."""
    lengths = {len(one or b"") for one in wkb}
    if len(lengths) != 1 or not lengths <= set(_WKB_POINTS):
        return None
    codes, size = _WKB_POINTS[lengths.pop()]
    points = np.frombuffer(b"".join(filter(None, wkb)), wkb_point_layout(size))
    if not np.isin(points["type"], codes).all():
        return None
    return np.pad(points["position"], ((0, 0), (0, 3 - size)), constant_values=np.nan)


def _parse_time(cell: Any, kind: type) -> Any:
    if not isinstance(cell, str):
        return cell
    try:
        time = pd.Timestamp(cell).to_pydatetime()
    except ValueError:
        return cell
    return time.date() if kind is datetime.date else time
