"""What holds for a raster of depths, whether QGIS or the command line reads it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from .survey import Survey

_METRES = ("", "m", "metre", "metres", "meter", "meters", "metri")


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
