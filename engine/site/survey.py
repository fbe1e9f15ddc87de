"""Making a `Survey` of the part of a raster, or of the soundings, that lies near the plan.

For a raster, an adapter reads `pixel_window` and calls `raster_survey`. For soundings and
contours it makes `Readings` (see depth_readings) and calls `vector_survey`.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array, Mask
from ..errors import MoorCheckError
from ..language import tr, tr_count
from ..notes import WARNING, Note
from ..plan.depth_grid import Affine, Grid, PixelWindow, to_pixels
from ..plan.plan import Plan
from ..plan.settings.depth import WIDEST_GAP
from ..plan.survey import Survey
from .depth_readings import Readings

MAX_PIXELS = 50_000_000  # in the plan's window
_BEYOND_ANY_SURVEY = 9000.0  # m; -9999, -32768 and the like mark missing values
_NINES = (99.0, 99.9, 99.99, 999.0, 999.9, 999.99)  # so do these, where they stand alone
_ALONE = 10.0  # m to the nearest other value


def pixel_window(
    plan: Plan, title: str, crs: str, transform: Affine, width: int, height: int
) -> PixelWindow:
    """The pixels of a whole raster that the plan needs. It is empty if the raster misses it."""
    _require_placed(plan, title, crs)
    xmin, ymin, xmax, ymax = plan.survey_window()
    lattice = np.meshgrid(np.linspace(xmin, xmax, 5), np.linspace(ymin, ymax, 5))
    points = plan.frame.from_local(crs, np.stack(lattice, axis=-1).reshape(-1, 2))
    if not np.isfinite(points).all():
        return PixelWindow(0, 0, 0, 0)
    pixels = to_pixels(transform, points)
    start = np.clip(np.floor(pixels.min(axis=0)) - 1, 0, (width, height)).astype(int)
    stop = np.clip(np.ceil(pixels.max(axis=0)) + 1, 0, (width, height)).astype(int)
    window = PixelWindow(*start.tolist(), *(stop - start).tolist())
    if window.width * window.height > MAX_PIXELS:
        raise MoorCheckError(
            tr(
                'Raster "{layer}" has {count} pixels under the plan, and the limit is {limit}. '
                "Resample it to larger pixels.",
                layer=title,
                count=window.width * window.height,
                limit=MAX_PIXELS,
            )
        )
    return window


def raster_survey(plan: Plan, title: str, values: Array, transform: Affine, crs: str) -> Survey:
    """A survey of (row, column) values, scaled and with NaN for no data.

    `transform` is that of `values`: see `PixelWindow.transform_within`.
    """
    with np.errstate(over="ignore"):
        values = np.array(values, dtype=np.float32)  # as a GeoPackage stores it
    marks = _missing_value_marks(values)
    notes = _marks_note(title, values[marks])
    values[marks] = np.nan
    return Survey(title, Grid(values, transform, crs, plan.frame), notes=notes)


def vector_survey(plan: Plan, sources: Sequence[Readings]) -> Survey | None:
    """A survey of the soundings and contours near the plan, or None if the layers are empty."""
    sources = [source for source in sources if len(source.points)]
    if not sources:
        return None
    _refuse_opposite_signs(sources)
    window = np.array(plan.survey_window())
    soundings, contours = [np.empty((0, 3))], []
    notes: list[Note] = []
    for source in sources:
        _require_placed(plan, source.title, source.crs)
        values = source.points[:, 2]
        points = np.column_stack([plan.frame.to_local(source.crs, source.points[:, :2]), values])
        marks = _missing_value_marks(values)
        usable = np.isfinite(points).all(axis=1) & ~marks
        notes += [*source.notes, *_marks_note(source.title, values[marks])]
        if source.line_starts is None:
            soundings.append(points[usable & _reaches_window(window, points, points)])
        else:
            points[~usable] = np.nan
            for line in np.split(points, source.line_starts[1:]):
                contours += _stretches_near(window, line)
    title = ", ".join(dict.fromkeys(source.title for source in sources))
    return Survey(title, None, np.concatenate(soundings), tuple(contours), tuple(notes))


def _require_placed(plan: Plan, title: str, crs: str) -> None:
    if not crs:
        raise MoorCheckError(
            tr('Survey "{layer}" has no CRS. Set the CRS that it was made in.', layer=title)
        )
    plan.require_known_shift(title, crs)


def _reaches_window(window: Array, starts: Array, ends: Array) -> Mask:
    """Which segments have a bounding box near enough to the plan to matter."""
    low, high = np.minimum(starts, ends)[:, :2], np.maximum(starts, ends)[:, :2]
    return ((high >= window[:2] - WIDEST_GAP) & (low <= window[2:] + WIDEST_GAP)).all(axis=1)


def _stretches_near(window: Array, line: Array) -> list[Array]:
    kept = np.concatenate([[False], _reaches_window(window, line[:-1], line[1:]), [False]])
    changes = np.flatnonzero(kept[1:] != kept[:-1])
    return [line[first : last + 1] for first, last in changes.reshape(-1, 2)]


def _missing_value_marks(values: Array) -> Mask:
    size = np.abs(values)
    marks = size > _BEYOND_ANY_SURVEY
    for nines in _NINES:
        if np.fmax.reduce(size, axis=None, initial=0.0) > nines - 1:
            distance = np.abs(size - nines)
            exact = distance < 1e-3
            if not ((distance < _ALONE) & ~exact).any():
                marks |= exact
    return marks


def _marks_note(title: str, marks: Array) -> tuple[Note, ...]:
    if not marks.size:
        return ()
    text = tr_count(
        'Survey "{layer}": {count} value of {value:g} was taken to mean "no data".',
        'Survey "{layer}": {count} values such as {value:g} were taken to mean "no data".',
        layer=title,
        count=marks.size,
        value=float(marks[0]),
    )
    return (Note(WARNING, text),)


def _refuse_opposite_signs(sources: Sequence[Readings]) -> None:
    """One setting gives the sign of them all, so it could not be right for both."""
    by_sign = {}
    for source in sources:
        values = source.points[:, 2]
        values = values[~_missing_value_marks(values)]
        by_sign[bool((values > 0).any()), bool((values < 0).any())] = source.title
    if (True, False) in by_sign and (False, True) in by_sign:
        raise MoorCheckError(
            tr(
                '"{positive}" holds positive values and "{negative}" negative ones. '
                "Give both the same sign, or use only one of them.",
                positive=by_sign[True, False],
                negative=by_sign[False, True],
            )
        )
