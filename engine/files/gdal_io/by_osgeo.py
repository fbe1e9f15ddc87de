"""GDAL through its own Python binding."""

from __future__ import annotations

import datetime
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from ...arrays import Array
from ...plan.depth_grid import Affine
from .records import Column, Records

_FIELD_TYPES = {
    bool: ogr.OFTInteger,
    int: ogr.OFTInteger64,
    float: ogr.OFTReal,
    str: ogr.OFTString,
    datetime.date: ogr.OFTDate,
    datetime.datetime: ogr.OFTDateTime,
}
_KINDS: dict[int, type] = {**{v: k for k, v in _FIELD_TYPES.items()}, ogr.OFTInteger: int}


def layer_names(path: Path) -> list[str]:
    with _failures_raised():
        dataset = _open(path)
        return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]


def count_features(path: Path) -> dict[str, int]:
    with _failures_raised():
        dataset = _open(path)
        layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
        return {layer.GetName(): layer.GetFeatureCount() for layer in layers}


def read_records(path: Path, name: str) -> Records:
    with _failures_raised():
        dataset = _open(path)
        layer = dataset.GetLayerByName(name)
        if dataset.GetDriver().ShortName == "OSM":  # or the other layers' features pile up
            dataset.ExecuteSQL(f"SET interest_layers = {layer.GetName()}")
        fields = [(field.GetName(), _kind(field)) for field in layer.schema]
        cells: list[list[Any]] = [[] for _ in fields]
        ids, wkb = [], []
        for feature in layer:
            ids.append(feature.GetFID())
            wkb.append(_plain_wkb(feature.GetGeometryRef()))
            for index, (_, kind) in enumerate(fields):
                cells[index].append(_cell(feature, index, kind))
        columns = [Column(_text(name), kind, column) for (name, kind), column in zip(fields, cells)]
        crs = layer.GetSpatialRef()
        wkt = crs.ExportToWkt(["FORMAT=WKT2_2019"]) if crs else ""
        return Records(ids, columns, None if layer.GetGeomType() == ogr.wkbNone else wkb, wkt)


def write_records(
    path: Path, driver: str, name: str, records: Records, options: Mapping[str, str]
) -> None:
    """Add a layer to a file, which need not exist. The option FID keeps the feature ids."""
    with _failures_raised():
        if path.exists():
            dataset = _open(path, gdal.OF_UPDATE)
        else:
            dataset = _made(gdal.GetDriverByName(driver).Create(str(path), 0, 0, 0, 0))
        try:
            crs = _spatial_reference(records.crs) if records.crs else None
            layer = _made(dataset.CreateLayer(name, crs, _geometry_type(records), _listed(options)))
            for column in records.columns:
                field = ogr.FieldDefn(column.name, _FIELD_TYPES[column.kind])
                field.SetSubType(ogr.OFSTBoolean if column.kind is bool else ogr.OFSTNone)
                layer.CreateField(field)
            layer.StartTransaction()
            _write_features(layer, records, keep_ids="FID" in options)
            layer.CommitTransaction()
        finally:
            layer = dataset = None  # closes the file, while failures are still heard


def write_raster(
    path: Path,
    driver: str,
    values: Array,
    transform: Affine,
    crs: str,
    no_data: float,
    options: Mapping[str, str],
) -> None:
    a, b, c, d, e, f = transform
    height, width = values.shape
    with _failures_raised():
        source = gdal.GetDriverByName("MEM").Create("", width, height, 1, gdal.GDT_Float32)
        source.SetGeoTransform((c, a, b, f, d, e))
        source.SetSpatialRef(_spatial_reference(crs))
        source.GetRasterBand(1).SetNoDataValue(no_data)
        source.GetRasterBand(1).WriteRaster(0, 0, width, height, np.float32(values).tobytes())
        _made(gdal.GetDriverByName(driver).CreateCopy(str(path), source, options=_listed(options)))


@contextmanager
def _failures_raised() -> Iterator[None]:
    """Whether or not GDAL's exceptions are on: that switch is global, and belongs to QGIS."""
    failures = []

    def listen(level: int, number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # asks for that switch to be set
        gdal.PushErrorHandler(listen)
        try:
            yield
        except (RuntimeError, OSError) as cause:
            failures.append(str(cause))
        except (SystemError, UnicodeError):  # the binding trips over a message that is not UTF-8
            failures.append("not UTF-8")
        finally:
            gdal.PopErrorHandler()
    if failures:
        raise OSError(failures[0])


def _open(path: Path, flags: int = 0) -> Any:
    return _made(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR | flags))


def _made(thing: Any) -> Any:
    if thing is None:
        raise OSError(gdal.GetLastErrorMsg())
    return thing


def _listed(options: Mapping[str, str]) -> list[str]:
    return [f"{key}={value}" for key, value in options.items()]


def _kind(field: Any) -> type:
    return bool if field.GetSubType() == ogr.OFSTBoolean else _KINDS.get(field.GetType(), str)


def _cell(feature: Any, index: int, kind: type) -> Any:
    if not feature.IsFieldSetAndNotNull(index):
        return None
    if kind is float:
        return feature.GetFieldAsDouble(index)
    if kind in (int, bool):
        return kind(feature.GetFieldAsInteger64(index))
    return _text(feature.GetFieldAsString(index))


def _text(text: str | bytes) -> str:
    """Text that is not UTF-8, as in a shapefile with no .cpg, is taken as Windows-1252."""
    raw = text if isinstance(text, bytes) else text.encode(errors="surrogateescape")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def _plain_wkb(geometry: Any) -> bytes | None:
    """Without curves or M values, which shapely lacks."""
    if geometry is None:
        return None
    if geometry.GetGeometryType() not in (ogr.wkbPoint, ogr.wkbPoint25D):
        geometry = geometry.GetLinearGeometry()
        geometry.SetMeasured(False)
        geometry.CloseRings()
    return bytes(geometry.ExportToWkb(ogr.wkbNDR))


def _spatial_reference(crs: str) -> Any:
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def _geometry_type(records: Records) -> int:
    if records.wkb is None:
        return ogr.wkbNone
    return getattr(ogr, "wkb" + records.geometry_type.replace(" Z", "25D"))


def _write_features(layer: Any, records: Records, keep_ids: bool) -> None:
    definition = layer.GetLayerDefn()
    for row, feature_id in enumerate(records.ids):
        feature = ogr.Feature(definition)
        if keep_ids:
            feature.SetFID(feature_id)
        for index, column in enumerate(records.columns):
            cell = column.cells[row]
            if cell is None:
                continue
            if column.kind is float:
                feature.SetField(index, cell)
            elif column.kind in (int, bool):
                feature.SetFieldInteger64(index, int(cell))
            else:
                feature.SetFieldString(index, cell if column.kind is str else cell.isoformat())
        if records.wkb is not None and records.wkb[row] is not None:
            feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(records.wkb[row]))
        if layer.CreateFeature(feature) != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())
