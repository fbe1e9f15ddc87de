"""The variables of a NetCDF file: through GDAL where QGIS brings it, and else through netCDF4.

Every failure is an OSError or a RuntimeError.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array


class Variable(NamedTuple):
    sizes: dict[str, int]  # by dimension
    attributes: dict[str, Any]
    value_bytes: int
    read_block: Callable[[list[int], list[int]], Array]  # from starts and counts; NaN if missing

    def read(self, at: Mapping[str, int]) -> Array:
        """The unpacked values, at one index of the dimensions named and all of the others."""
        starts = [at.get(name, 0) for name in self.sizes]
        counts = [1 if name in at else size for name, size in self.sizes.items()]
        return self.read_block(starts, counts)


def open_variables(path: Path) -> AbstractContextManager[dict[str, Variable]]:
    return _by_gdal(path) if find_spec("osgeo") else _by_netcdf4(path)


@contextmanager
def _by_netcdf4(path: Path) -> Iterator[dict[str, Variable]]:
    import netCDF4

    def read_block(variable: Any, starts: list[int], counts: list[int]) -> Array:
        block = variable[tuple(slice(start, start + n) for start, n in zip(starts, counts))]
        return np.ma.filled(np.ma.asarray(block, dtype=float), np.nan)

    with netCDF4.Dataset(path) as dataset:
        yield {
            name: Variable(
                dict(zip(each.dimensions, each.shape)),
                each.__dict__,
                np.dtype(each.dtype).itemsize,
                partial(read_block, each),
            )
            for name, each in dataset.variables.items()
        }


@contextmanager
def _by_gdal(path: Path) -> Iterator[dict[str, Variable]]:
    from osgeo import gdal

    gdal.PushErrorHandler("CPLQuietErrorHandler")
    variables: dict[str, Variable] = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FutureWarning)  # about a switch that belongs to QGIS
            dataset = gdal.OpenEx(str(path), gdal.OF_MULTIDIM_RASTER, ["netCDF"])
        if dataset is None:
            raise OSError(gdal.GetLastErrorMsg() or "GDAL")
        group = dataset.GetRootGroup()
        for name in group.GetMDArrayNames(["SHOW_ZERO_DIM=YES"]) or ():
            variables[name] = _gdal_variable(group.OpenMDArray(name))
        yield variables
    finally:
        variables.clear()  # each holds the file open
        gdal.PopErrorHandler()


def _gdal_variable(array: Any) -> Variable:
    from osgeo import gdal

    attributes = {attribute.GetName(): attribute.Read() for attribute in array.GetAttributes()}

    def read_block(starts: list[int], counts: list[int]) -> Array:
        doubles = gdal.ExtendedDataType.Create(gdal.GDT_Float64)
        content = array.Read(array_start_idx=starts, count=counts, buffer_datatype=doubles)
        if content is None:
            raise OSError(gdal.GetLastErrorMsg())
        packed = np.frombuffer(content, dtype=float).reshape(counts)
        marks = [array.GetNoDataValueAsDouble(), attributes.get("missing_value")]
        is_missing = np.isin(packed, [mark for mark in marks if isinstance(mark, (int, float))])
        values = packed * (array.GetScale() or 1.0) + (array.GetOffset() or 0.0)
        return np.where(is_missing, np.nan, values)

    is_numeric = array.GetDataType().GetClass() == gdal.GEDTC_NUMERIC
    sizes = {dimension.GetName(): dimension.GetSize() for dimension in array.GetDimensions()}
    value_bytes = array.GetDataType().GetSize() if is_numeric else 0
    return Variable(sizes, {**attributes, "units": array.GetUnit()}, value_bytes, read_block)
