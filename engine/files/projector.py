"""Coordinate operations by pyproj, for use outside QGIS."""

from __future__ import annotations

import warnings
from functools import lru_cache

import numpy as np
from pyproj import CRS, Transformer
from pyproj.exceptions import CRSError, ProjError
from pyproj.transformer import AreaOfInterest, TransformerGroup

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr

_NEARBY = 0.001  # degrees
_FAR_FROM_HOME = 8.0  # degrees; UTM zone 32 is used for all Italy, up to 6.5° beyond its edge


class PyprojProjector:
    def transform(self, source: str, target: str, points: Array) -> Array:
        transformer = _transformer(source, target)
        if transformer is None or not len(points):
            return np.full((len(points), 2), np.nan)
        x, y = np.asarray(points, dtype=float).T
        if len(points) == 1:  # pyproj would take arrays of one for numbers, which numpy forbids
            return np.array([transformer.transform(x[0], y[0])])
        return np.column_stack(transformer.transform(x, y))

    def is_ballpark(self, source: str, target: str, longitude: float, latitude: float) -> bool:
        return _is_ballpark(source, target, longitude, latitude)


@lru_cache(maxsize=64)
def parse_crs(text: str) -> CRS:
    """The horizontal part of a CRS given as a code, WKT or a PROJ string."""
    try:
        crs = CRS.from_user_input(int(text) if text.isdecimal() else text)
    except CRSError:
        raise MoorCheckError(
            tr('"{crs}" is not a known CRS. Give a code such as EPSG:32633.', crs=text[:80])
        ) from None
    return crs.sub_crs_list[0] if crs.is_compound else crs


def refuse_far_from_home(crs: str, longitude: float, latitude: float) -> None:
    """Coordinates read in the wrong grid land far outside it, where lengths and north are off."""
    parsed = parse_crs(crs)
    if parsed.area_of_use is None:
        return
    west, south, east, north = parsed.area_of_use.bounds
    half_width = ((east - west) % 360 or 360) / 2
    sideways = abs((longitude - west - half_width + 180) % 360 - 180) - half_width
    if max(sideways, south - latitude, latitude - north) > _FAR_FROM_HOME:
        raise MoorCheckError(
            tr(
                "In {crs} the plan would lie at latitude {latitude:.1f}°, longitude "
                "{longitude:.1f}°, far from where that CRS is used. Give the CRS that it was "
                "drawn in.",
                crs=parsed.name,
                latitude=latitude,
                longitude=longitude,
            )
        )


@lru_cache(maxsize=64)
def _transformer(source: str, target: str) -> Transformer | None:
    try:
        return Transformer.from_crs(parse_crs(source), parse_crs(target), always_xy=True)
    except ProjError:  # a site grid that is not tied to the Earth
        return None


@lru_cache(maxsize=64)
def _is_ballpark(source: str, target: str, longitude: float, latitude: float) -> bool:
    """True unless PROJ can run a real operation whose area of use holds the place."""
    first, second = _after_stated_shift(source), _after_stated_shift(target)
    if first.geodetic_crs is None or second.geodetic_crs is None:
        return True
    if first.geodetic_crs.datum == second.geodetic_crs.datum:
        return False
    place = AreaOfInterest(
        longitude - _NEARBY, latitude - _NEARBY, longitude + _NEARBY, latitude + _NEARBY
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about better operations whose grids are not installed
        group = TransformerGroup(first, second, area_of_interest=place)
    return all("ballpark" in each.description.lower() for each in group.transformers)


def _after_stated_shift(text: str) -> CRS:
    """A bound CRS states its own shift to another datum, usually to WGS 84."""
    crs = parse_crs(text)
    return crs.target_crs if crs.is_bound and crs.target_crs is not None else crs
