"""A short code that ties a report, a drawing and an export to the same inputs."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..plan.frame import coordinate_paths
from ..plan.plan import Plan
from ..plan.settings import SETTINGS, Settings
from ..plan.settings.project import LONG_TEXTS
from ..plan.values import Values, read_values
from ..site.survey import Survey

_DIGITS, _GROUP = 16, 4
# Long texts, which a shapefile cuts short, and which have no bearing on any result.
_LEFT_OUT = {"basis", "settings", "wind_notes", *LONG_TEXTS}


def fingerprint(plan: Plan, settings: Settings) -> str:
    """Of the fields that are read, the shapes and depths to a millimetre, and every setting.

    File names, the user's other columns and earlier results have no part in it.
    """
    digest = hashlib.sha256()
    values = sorted((key, settings[key]) for key in SETTINGS if key not in _LEFT_OUT)
    place = f"{plan.frame.longitude:.6f} {plan.frame.latitude:.6f}"
    for part in (place.encode(), repr(values).encode(), *_layers(plan), *_survey(plan.survey)):
        digest.update(len(part).to_bytes(8, "little") + part)
    code = digest.hexdigest()[:_DIGITS].upper()
    return "-".join(code[start : start + _GROUP] for start in range(0, _DIGITS, _GROUP))


def _layers(plan: Plan) -> Iterator[bytes]:
    """Rows are sorted, since a layer of mixed geometry comes back from shapefiles reordered."""
    for role, layer in sorted(plan.layers.items()):
        if role in _LEFT_OUT or not len(layer):
            continue
        values, shapes = read_values(layer), plan.shapes.get(role) or [None] * len(layer)
        yield role.encode()
        yield from sorted(
            _cells(values, row) + b"".join(map(_path, coordinate_paths(shape)))
            for row, shape in enumerate(shapes)
        )


def _cells(values: Values, row: int) -> bytes:
    cells = {name: column[row] for name, column in values.cells.items() if column[row] is not None}
    texts = {name: f"{v:.9g}" if isinstance(v, float) else v for name, v in cells.items()}
    return ascii((texts, sorted(values.faults.get(row, ())))).encode()


def _path(vertices: Array) -> bytes:
    """A ring reads the same either way round, since a shapefile turns them all clockwise."""
    is_ring = len(vertices) > 2 and (vertices[0] == vertices[-1]).all()
    return min(_millimetres(vertices), _millimetres(vertices[:: -1 if is_ring else 1]))


def _survey(survey: Survey | None) -> Iterator[bytes]:
    if survey is None:
        return
    if survey.grid is not None:
        yield ascii([f"{term:.9g}" for term in survey.grid.transform]).encode()
        yield _millimetres(survey.grid.values)
    yield from map(_millimetres, (survey.soundings, *survey.contours))


def _millimetres(metres: Array) -> bytes:
    rounded = np.round(np.asarray(metres, dtype="<f8") * 1e3 + 0.25)  # halves are common, and edgy
    return np.where(np.isfinite(rounded), rounded + 0.0, np.inf).tobytes()
