"""The bathymetry, from a raster or from soundings and contours."""

from __future__ import annotations

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer

from ...engine.doors.basics import MoorCheckError, Progress, tr
from ...engine.doors.plans import (
    Array,
    Georeference,
    PixelWindow,
    Plan,
    Readings,
    Survey,
    layer_readings,
    noting_assumed_crs,
    noting_other_bands,
    noting_unread_layers,
    pixel_window,
    plain_points,
    raster_survey,
    refuse_sounding_count,
    require_metres,
    vector_survey,
    vertex_readings,
)
from .features import FeatureReader, Rows
from .plan_layers import RASTER_ROLE, PlanLayers
from .projector import crs_text
from .sources import is_empty_layer


class SurveyReader:
    """Made on the main thread. A survey can be large, so it is read in the task."""

    def __init__(self, source: PlanLayers) -> None:
        raster = source.layers.get(RASTER_ROLE)
        self._raster = None if raster is None else _RasterReader(raster)
        self._vectors = []
        self.stamp: list[object] = [] if raster is None else [raster.source()]
        for role in ("soundings", "contours"):
            if role in source.layers and not is_empty_layer(source.layers[role]):
                layer = source.layers[role]
                refuse_sounding_count(layer.name(), layer.featureCount())
                self._vectors.append(FeatureReader(role, layer, source.mapped_fields(role)))
                self.stamp += [layer.source(), layer.featureCount(), self._vectors[-1].heading]

    def read(self, plan: Plan, progress: Progress) -> Survey | None:
        if self._raster is None:
            return vector_survey(plan, [_readings(each.read(progress)) for each in self._vectors])
        unread = [reader.heading.title for reader in self._vectors]
        return noting_unread_layers(self._raster.read(plan), unread)


def _readings(rows: Rows) -> Readings:
    """Plain points, of which there may be a million, are unpacked without shapely."""
    vertices = plain_points(rows.shapes)
    if vertices is None:
        return layer_readings(rows.layer())
    return vertex_readings(rows.layer(with_geometries=False), vertices, np.arange(len(vertices)))


def has_degree_axes(layer: QgsRasterLayer) -> bool:
    dataset = gdal.Open(layer.source())
    return dataset is not None and _georeference(dataset, "").is_in_degrees


def _georeference(dataset: gdal.Dataset, crs: str) -> Georeference:
    c, a, b, f, d, e = dataset.GetGeoTransform()
    size = dataset.RasterXSize, dataset.RasterYSize
    return Georeference(crs, (a, b, c, d, e, f), size, dataset.GetMetadata())


class _RasterReader:
    """Reads through GDAL as the command line does: QGIS would resample a rotated raster."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        self._title, self._source, self._crs = layer.name(), layer.source(), crs_text(layer.crs())
        if layer.providerType() != "gdal":
            raise self._unreadable()
        ranges = layer.dataProvider().userNoDataValues(1)
        self._no_data = [(each.min(), each.max()) for each in ranges]  # from the layer's properties

    def read(self, plan: Plan) -> Survey:
        try:
            return self._read(plan)
        except RuntimeError as error:  # GDAL raises or returns None, as QGIS has set it up
            raise self._unreadable() from error

    def _read(self, plan: Plan) -> Survey:
        dataset = gdal.Open(self._source)
        band = self._depth_band(dataset)
        stated = _georeference(dataset, self._crs)
        crs, whole, size, _ = stated.around(plan.frame.longitude)
        window = pixel_window(plan, self._title, crs, whole, *size)
        values = self._pixels(band, window) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        values[self._pixels(band.GetMaskBand(), window) == 0] = np.nan
        for low, high in self._no_data:
            values[(values >= low) & (values <= high)] = np.nan
        survey = raster_survey(plan, self._title, values, window.transform_within(whole), crs)
        survey = noting_assumed_crs(survey, stated)
        return noting_other_bands(survey, self._title, dataset.RasterCount)

    def _depth_band(self, dataset: gdal.Dataset | None) -> gdal.Band:
        if dataset is None or not dataset.RasterCount:
            raise self._unreadable()
        band = dataset.GetRasterBand(1)
        is_picture = band.GetColorInterpretation() in (gdal.GCI_RedBand, gdal.GCI_PaletteIndex)
        if is_picture or dataset.GetGeoTransform(can_return_null=True) is None:
            raise self._unreadable()
        require_metres(self._title, band.GetUnitType())
        return band

    def _pixels(self, band: gdal.Band, window: PixelWindow) -> Array:
        if not window.width * window.height:
            return np.empty((0, 0))
        content = band.ReadRaster(*window, buf_type=gdal.GDT_Float64)
        if content is None:
            raise self._unreadable()
        return np.frombuffer(content, float).reshape(window.height, window.width)

    def _unreadable(self) -> MoorCheckError:
        return MoorCheckError(
            tr(
                'Raster "{layer}" is a picture, a web service, or a file that is damaged or not '
                "georeferenced. Use a grid of depth values, such as a GeoTIFF.",
                layer=self._title,
            )
        )
