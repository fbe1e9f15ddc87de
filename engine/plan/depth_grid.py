"""A raster window, and bilinear interpolation between its pixel centres."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, norm
from .frame import Frame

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
        return self._interpolate(self.frame.from_local(self.crs, points))

    def _interpolate(self, points: Array) -> Array:
        result = np.full(len(points), np.nan)
        if not self.values.size:
            return result
        last = np.array(self.values.shape[::-1]) - 1
        with np.errstate(invalid="ignore"):
            position = to_pixels(self.transform, points) - 0.5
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

    def north_up(self) -> Grid:
        """The grid as a GeoPackage can hold it. Only a rotated one has to be resampled."""
        a, b, _, d, e, _ = self.transform
        if b == d == 0 and a > 0 > e:
            return self
        height, width = self.values.shape
        outline = np.array([[0.0, 0.0], [width, 0.0], [0.0, height], [width, height]])
        corners = from_pixels(self.transform, outline)
        size = np.hypot((a, b), (d, e)) if b == d == 0 else np.hypot((a, b), (d, e)).min() / 2
        step_x, step_y = np.broadcast_to(size, 2).tolist()
        transform = (step_x, 0.0, corners[:, 0].min(), 0.0, -step_y, corners[:, 1].max())
        columns, rows = np.round(np.ptp(corners, axis=0) / size).astype(int)
        centres = np.stack(np.meshgrid(np.arange(columns), np.arange(rows)), axis=-1) + 0.5
        values = self._interpolate(from_pixels(transform, centres.reshape(-1, 2)))
        return replace(self, values=np.float32(values).reshape(rows, columns), transform=transform)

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
