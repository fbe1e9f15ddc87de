"""What holds for a raster of depths, whether QGIS or the command line reads it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.depth_grid import Affine, from_pixels
from ..plan.frame import WGS84
from ..plan.survey import Survey
from .depth_readings import depth_columns

_METRES = ("", "m", "metre", "metres", "meter", "meters", "metri")
_DEGREES_EAST = re.compile(r"degrees?[_ ]?e(ast)?|lon(gitude)?", re.IGNORECASE)  # CF's spellings
_FINEST_METRE_PIXEL = 0.02  # a smaller pixel is in degrees; one minute of arc is 0.0167


class Georeference(NamedTuple):
    """Where a raster says that it lies."""

    crs: str  # empty if it names none
    transform: Affine
    size: tuple[int, int]  # columns and rows
    tags: Mapping[str, str]  # GDAL's metadata, which hold a NetCDF file's axes

    @property
    def is_in_degrees(self) -> bool:
        """Its corners can be longitudes and latitudes, and its axes or pixels say that they are."""
        corners = from_pixels(self.transform, np.array([(0.5, 0.5), np.subtract(self.size, 0.5)]))
        axes = [text for key, text in self.tags.items() if key.endswith(("#units", "_name"))]
        is_fine = abs(self.transform[0]) < _FINEST_METRE_PIXEL
        fits = bool((np.abs(corners).round(6) <= (360, 90)).all())
        return fits and (is_fine or any(map(_DEGREES_EAST.fullmatch, axes)))

    def around(self, longitude: float) -> Georeference:
        """In WGS 84 if it has degrees and no CRS, and west of Greenwich if it counts to 360°."""
        if not self.is_in_degrees:
            return self
        a, b, west, d, e, f = self.transform
        if west <= longitude + 360 <= west + a * self.size[0]:
            west -= 360
        return self._replace(crs=self.crs or WGS84, transform=(a, b, west, d, e, f))


def depth_variable(file: str, grids: Sequence[str]) -> str:
    """Of the grids in one file, as GDAL names them, the one that holds the depths."""
    by_name = {re.split("[:/]", grid)[-1].strip('"'): grid for grid in grids}
    named = depth_columns(by_name)
    if len(named) != 1:
        raise MoorCheckError(
            tr(
                "{file} holds several grids, and it is not clear which has the depths: {grids}. "
                "Export that one as GeoTIFF.",
                file=file,
                grids=", ".join(named or by_name),
            )
        )
    return by_name[named[0]]


def noting_assumed_crs(survey: Survey, stated: Georeference) -> Survey:
    text = tr(
        'Raster "{raster}" names no CRS. Its axes are in degrees, so it was read as WGS 84.',
        raster=survey.title,
    )
    is_assumed = not stated.crs and stated.is_in_degrees
    return replace(survey, notes=(*survey.notes, Note(ASSUMPTION, text))) if is_assumed else survey


def require_metres(file: str, unit: str | None) -> None:
    if (unit or "").lower() not in _METRES:
        raise MoorCheckError(
            tr('{file} has its values in "{unit}". Convert them to metres.', file=file, unit=unit)
        )


def noting_other_bands(survey: Survey, file: str, count: int) -> Survey:
    text = tr("{file} has {count} bands; the first was read.", file=file, count=count)
    return replace(survey, notes=(*survey.notes, Note(ASSUMPTION, text))) if count > 1 else survey


def noting_unread_layers(survey: Survey, layers: Sequence[str]) -> Survey:
    """A raster takes the place of any soundings and contours."""
    text = tr(
        'The depths come from raster "{raster}" alone, and not from {layers}.',
        raster=survey.title,
        layers=", ".join(layers),
    )
    return replace(survey, notes=(*survey.notes, Note(WARNING, text))) if layers else survey
