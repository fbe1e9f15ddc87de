"""A raster window, and bilinear interpolation between its pixel centres."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array, norm
from ..plan.frame import Frame

# (a, b, c, d, e, f): x = a·column + b·row + c and y = d·column + e·row + f, from the outer
# corner of the first pixel. This is rasterio's order, not GDAL's.
Affine = tuple[float, float, float, float, float, float]

_ON_CENTRE = 1e-4  # of a pixel: nearer than this to a centre, its neighbour has no say


class PixelWindow(NamedTuple):
    column: int
    row: int
    width: int
    height: int

    def transform_within(self, whole: Affine) -> Affine:
        """The window's own transform, from that of the whole raster."""
        a, b, _, d, e, _ = whole
        x, y = from_pixels(whole, np.array([self.column, self.row], dtype=float)).tolist()
        return a, b, x, d, e, y


@dataclass(frozen=True, eq=False)
class Grid:
    values: Array  # (row, column); NaN for no data
    transform: Affine
    crs: str
    frame: Frame

    def at(self, points: Array) -> Array:
        """Values at local (n, 2) points; NaN unless every pixel that has a say has data."""
        result = np.full(len(points), np.nan)
        if not self.values.size:
            return result
        last = np.array(self.values.shape[::-1]) - 1
        with np.errstate(invalid="ignore"):
            position = to_pixels(self.transform, self.frame.from_local(self.crs, points)) - 0.5
            centre = np.round(position)
            position = np.where(np.abs(position - centre) < _ON_CENTRE, centre, position)
        inside = ((position >= 0) & (position <= last)).all(axis=1)
        left, top = np.floor(position[inside]).astype(int).T
        right, bottom = np.ceil(position[inside]).astype(int).T
        across, down = (position[inside] % 1).T
        upper = (1 - across) * self.values[top, left] + across * self.values[top, right]
        lower = (1 - across) * self.values[bottom, left] + across * self.values[bottom, right]
        result[inside] = (1 - down) * upper + down * lower
        return result

    def pixel_size(self) -> float:
        """The longer side of a pixel [m]."""
        corners = from_pixels(self.transform, np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]))
        local = self.frame.to_local(self.crs, corners)
        return float(norm(local[1:] - local[0]).max())


def from_pixels(transform: Affine, pixels: Array) -> Array:
    matrix = np.reshape(transform, (2, 3))
    return pixels @ matrix[:, :2].T + matrix[:, 2]


def to_pixels(transform: Affine, points: Array) -> Array:
    """Fractional (column, row) of points in the raster's CRS."""
    matrix = np.reshape(transform, (2, 3))
    return (points - matrix[:, 2]) @ np.linalg.inv(matrix[:, :2]).T
