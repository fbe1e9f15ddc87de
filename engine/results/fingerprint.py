"""A short code that ties a report, a drawing and an export to the same inputs."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from ..plan.frame import coordinate_paths
from ..plan.plan import Plan
from ..plan.settings import SETTINGS, Settings
from ..plan.values import read_values
from ..site.survey import Survey

_DIGITS, _GROUP = 16, 4


def fingerprint(plan: Plan, settings: Settings) -> str:
    """Of the fields that are read, the shapes and depths to a millimetre, and every setting.

    File names, the user's other columns and earlier results have no part in it.
    """
    digest = hashlib.sha256()
    values = sorted((key, settings[key]) for key in SETTINGS if key != "basis")
    place = f"{plan.frame.longitude:.6f} {plan.frame.latitude:.6f}"
    for part in (place.encode(), repr(values).encode(), *_layers(plan), *_survey(plan.survey)):
        digest.update(len(part).to_bytes(8, "little") + part)
    code = digest.hexdigest()[:_DIGITS].upper()
    return "-".join(code[start : start + _GROUP] for start in range(0, _DIGITS, _GROUP))


def _layers(plan: Plan) -> Iterator[bytes]:
    for role, layer in sorted(plan.layers.items()):
        if role == "settings" or not len(layer):
            continue
        values = read_values(layer)
        faults = {row: sorted(fields) for row, fields in values.faults.items()}
        yield ascii((role, values.cells, faults)).encode()
        for shape in plan.shapes.get(role, ()):
            yield b"".join(map(_millimetres, coordinate_paths(shape)))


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
