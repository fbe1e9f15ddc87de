"""A register may cover harbours that lie far apart. Each gets a frame of its own.

The frames are set side by side in one plane, roughly where a map would have them, so the engine
still sees one plan. Within each, the scale is 1 and y points to true north.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, norm, unit
from .frame import WGS84, Frame, Projector

_RADIUS, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # m; of WGS 84
_AXES = _RADIUS * np.array([1, 1, 1 - _FLATTENING])
_GAP = 5_000.0  # m of empty water that part two harbours
_CELL = 500.0  # m; one mooring in each such cell stands for the others


def frame_of_harbours(positions: Array, projector: Projector) -> Frame:
    """For (n, 2) longitudes and latitudes. The largest harbour lies at the origin."""
    harbours = Harbours(positions, projector)
    return Frame(*harbours.centre, harbours)


class Harbours:
    """A Projector that takes the CRS of its frame to mean the frames of all the harbours."""

    def __init__(self, positions: Array, projector: Projector) -> None:
        from scipy.spatial import cKDTree  # slow to load, and few plans need it

        self._projector = projector
        places = _in_space(positions)
        places = places[np.unique(np.round(places / _CELL), axis=0, return_index=True)[1]]
        self._in_space = cKDTree(places)
        self._harbour = _groups(
            self._in_space.query_pairs(_GAP, output_type="ndarray"), len(places)
        )
        sums = np.column_stack([np.bincount(self._harbour, axis) for axis in places.T])
        centres = _in_degrees(sums)
        self._origin, self._east, self._north, self._up = _in_space(centres), *_axes_at(centres)
        main = int(np.bincount(self._harbour).argmax())
        self.centre = float(centres[main, 0]), float(centres[main, 1])
        self._crs = Frame(*self.centre, projector).crs
        self._offset = self._map_places(main)
        while True:
            self._in_plane = cKDTree(self._flattened(places, self._harbour))
            first, second = self._in_plane.query_pairs(_GAP / 2, output_type="ndarray").T
            if (self._harbour[first] == self._harbour[second]).all():
                break
            self._offset = self._offset * 2  # two frames, turned to their own norths, overlap

    def transform(self, source: str, target: str, points: Array) -> Array:
        if self._crs not in (source, target) or source == target:
            return self._projector.transform(source, target, points)
        found = np.full((len(points), 2), np.nan)
        if target == self._crs:
            degrees = self._projector.transform(source, WGS84, points)
            known = np.isfinite(degrees).all(axis=1)
            places = _in_space(degrees[known])
            found[known] = self._flattened(places, self._harbour[self._in_space.query(places)[1]])
            return found
        known = np.isfinite(points).all(axis=1)
        found[known] = self._raised(
            points[known], self._harbour[self._in_plane.query(points[known])[1]]
        )
        return self._projector.transform(WGS84, target, found)

    def is_ballpark(self, source: str, target: str, longitude: float, latitude: float) -> bool:
        return self._projector.is_ballpark(source, target, longitude, latitude)

    def _map_places(self, main: int) -> Array:
        """Each harbour's centre, at its bearing and its distance from the main one."""
        arms = self._origin - self._origin[main]
        across = np.column_stack([_dot(arms, self._east[main]), _dot(arms, self._north[main])])
        return np.round(unit(across) * np.linalg.norm(arms, axis=1)[:, None])

    def _flattened(self, places: Array, harbour: Indices) -> Array:
        """On the plane that touches the Earth at the harbour, true to 1 in 10,000 for 90 km."""
        arms = places - self._origin[harbour]
        axes = self._east[harbour], self._north[harbour]
        return np.column_stack([_dot(arms, axis) for axis in axes]) + self._offset[harbour]

    def _raised(self, points: Array, harbour: Indices) -> Array:
        east, north = (points - self._offset[harbour]).T[..., None]
        on_plane = self._origin[harbour] + east * self._east[harbour] + north * self._north[harbour]
        # Down the vertical to the ellipsoid, which these scaled axes make a unit sphere.
        start, up = on_plane / _AXES, self._up[harbour] / _AXES
        a, b, c = _dot(up, up), _dot(start, up), _dot(start, start) - 1
        with np.errstate(invalid="ignore"):
            height = (np.sqrt(b**2 - a * c) - b) / a
        return _in_degrees(on_plane + height[:, None] * self._up[harbour])


def spread(positions: Array) -> float:
    """[m] from the middle of some longitudes and latitudes to the farthest of them."""
    places = _in_space(positions)
    return float(np.linalg.norm(places - np.median(places, axis=0), axis=1).max(initial=0.0))


def _dot(a: Array, b: Array) -> Array:
    return (a * b).sum(axis=-1)


def _groups(pairs: Indices, count: int) -> Indices:
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    links = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    return connected_components(links, directed=False)[1]


def _axes_at(degrees: Array) -> tuple[Array, Array, Array]:
    """Unit vectors to the east, to the north and up."""
    longitude, latitude = np.radians(degrees).T
    east = np.column_stack([-np.sin(longitude), np.cos(longitude), np.zeros(len(degrees))])
    level = np.cos(latitude)
    up = np.column_stack([level * np.cos(longitude), level * np.sin(longitude), np.sin(latitude)])
    return east, np.cross(up, east), up


def _in_space(degrees: Array) -> Array:
    """(n, 3) [m] from the Earth's centre, on the ellipsoid."""
    up = _axes_at(degrees)[2]
    return _AXES**2 * up / np.linalg.norm(_AXES * up, axis=1, keepdims=True)


def _in_degrees(places: Array) -> Array:
    up = places / _AXES**2
    longitude, latitude = np.arctan2(up[:, 1], up[:, 0]), np.arctan2(up[:, 2], norm(up[:, :2]))
    return np.degrees(np.column_stack([longitude, latitude]))
