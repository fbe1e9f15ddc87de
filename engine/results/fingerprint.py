"""A short code that ties a report, a drawing and an export to the same inputs."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import Array
from ..plan.frame import WGS84, coordinate_paths
from ..plan.plan import Plan
from ..plan.settings import SETTINGS, Settings
from ..plan.settings.project import LONG_TEXTS
from ..plan.values import Values, read_values

_DIGITS, _GROUP = 16, 4
_METRES_PER_DEGREE = 1e5
# Long texts, which a shapefile cuts short, and which have no bearing on any result.
_LEFT_OUT = {"basis", "settings", "wind_notes", *LONG_TEXTS}


def fingerprint(plan: Plan, settings: Settings) -> str:
    """Of the fields that are read, the shapes and depths to a millimetre, and every setting.

    File names, the user's other columns and earlier results have no part in it.
    """
    digest = hashlib.sha256()
    values = sorted((key, settings[key]) for key in SETTINGS if key not in _LEFT_OUT)
    for part in (repr(values).encode(), *_layers(plan), *_survey(plan)):
        digest.update(len(part).to_bytes(8, "little") + part)
    code = digest.hexdigest()[:_DIGITS].upper()
    return "-".join(code[start : start + _GROUP] for start in range(0, _DIGITS, _GROUP))


def _layers(plan: Plan) -> Iterator[bytes]:
    """Rows are sorted, since a layer of mixed geometry comes back from shapefiles reordered."""
    for role, layer in sorted(plan.layers.items()):
        if role in _LEFT_OUT or not len(layer):
            continue
        values, shapes = read_values(layer), plan.shapes.get(role) or [None] * len(layer)
        paths = [coordinate_paths(shape) for shape in shapes]
        placed = iter(_on_earth(plan, [path for own in paths for path in own]))
        yield role.encode()
        yield from sorted(
            _cells(values, row) + b"".join(_path(next(placed)) for _ in own)
            for row, own in enumerate(paths)
        )


def _cells(values: Values, row: int) -> bytes:
    cells = {name: column[row] for name, column in values.cells.items() if column[row] is not None}
    texts = {name: f"{v:.9g}" if isinstance(v, float) else v for name, v in cells.items()}
    return ascii((texts, sorted(values.faults.get(row, ())))).encode()


def _on_earth(plan: Plan, paths: Sequence[Array]) -> list[Array]:
    """In about metres from the equator and Greenwich, as the local frame follows the drawing."""
    if not any(map(len, paths)):
        return list(paths)
    vertices = np.concatenate(paths)
    placed = plan.frame.from_local(WGS84, vertices[:, :2]) * _METRES_PER_DEGREE
    return np.split(np.column_stack([placed, vertices[:, 2:]]), np.cumsum([*map(len, paths)])[:-1])


def _path(vertices: Array) -> bytes:
    """A ring reads the same from any vertex and either way round: a shapefile may turn it."""
    points = [_millimetres(vertex) for vertex in vertices]
    if len(points) < 3 or points[0] != points[-1]:
        return b"".join(points)
    first = points.index(min(points))
    ring = points[first:-1] + points[: first + 1]
    return min(b"".join(ring), b"".join(reversed(ring)))


def _survey(plan: Plan) -> Iterator[bytes]:
    survey = plan.survey
    if survey is None:
        return
    if survey.grid is not None:
        yield ascii([f"{term:.9g}" for term in survey.grid.transform]).encode()
        yield _millimetres(survey.grid.values)
    yield from map(_millimetres, _on_earth(plan, [survey.soundings, *survey.contours]))


def _millimetres(metres: Array) -> bytes:
    rounded = np.round(np.asarray(metres, dtype="<f8") * 1e3 + 0.25)  # halves are common, and edgy
    return np.where(np.isfinite(rounded), rounded + 0.0, np.inf).tobytes()
