"""The part of a raster of depths that lies under a plan."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ...plan.plan import Plan
from ...plan.survey import Survey
from ...site.raster_rules import (
    Georeference,
    depth_variable,
    noting_assumed_crs,
    noting_other_bands,
    require_metres,
)
from ...site.survey import pixel_window, raster_survey
from ..plans.sources import Source
from ..projector import parse_crs


def read_raster(plan: Plan, source: Source, crs: str) -> Survey:
    """`crs` is that of a raster that names none."""
    import rasterio

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            raster = _open_grid(source)
        with raster:
            _check_raster(source, raster)
            return _read_window(plan, source, raster, crs)
    except (rasterio.errors.RasterioError, OSError, UnicodeError) as cause:
        raise MoorCheckError(
            tr(
                "{file} cannot be read as a raster ({cause}). Give a GeoTIFF, a map layer, or "
                "soundings as CSV, XYZ or XLSX.",
                file=source.path.name,
                cause=str(cause).rstrip(". ")[:200],
            )
        ) from None


def _open_grid(source: Source) -> Any:
    import rasterio

    table = {"TABLE": source.name} if source.path.suffix.lower() == ".gpkg" else {}
    raster = rasterio.open(source.path, **table)
    grids = [name for key, name in raster.tags(ns="SUBDATASETS").items() if key.endswith("_NAME")]
    if raster.count or not grids:
        return raster
    raster.close()
    return rasterio.open(depth_variable(source.label, grids))


def _read_window(plan: Plan, source: Source, raster: Any, given_crs: str) -> Survey:
    from rasterio.windows import Window

    own_crs = raster.crs.to_wkt() if raster.crs else ""
    stated = Georeference(own_crs, raster.transform[:6], raster.shape[::-1], raster.tags())
    if given_crs and not own_crs:
        is_for_other_files = stated.is_in_degrees and not parse_crs(given_crs).is_geographic
        stated = stated if is_for_other_files else stated._replace(crs=given_crs)
    crs, whole, size, _ = stated.around(plan.frame.longitude)
    window = pixel_window(plan, source.name, crs, whole, *size)
    values = np.empty((0, 0))
    if window.width and window.height:
        pixels = raster.read(1, window=Window(*window), masked=True)
        values = pixels.astype(float).filled(np.nan) * raster.scales[0] + raster.offsets[0]
    survey = raster_survey(plan, source.name, values, window.transform_within(whole), crs)
    return noting_other_bands(noting_assumed_crs(survey, stated), source.label, raster.count)


def _check_raster(source: Source, raster: Any) -> None:
    if not raster.count or raster.transform.is_identity or raster.transform.is_degenerate:
        message = tr(
            "{file} is not one georeferenced grid. Export it as GeoTIFF.", file=source.label
        )
        raise MoorCheckError(message)
    if raster.colorinterp[0].name in ("red", "palette"):
        message = tr("{file} is a picture. Give a raster of depths.", file=source.label)
        raise MoorCheckError(message)
    require_metres(source.label, raster.units[0])
