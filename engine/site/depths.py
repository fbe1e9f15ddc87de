"""The depth of water anywhere in the plan, from its survey and its settings."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.settings import Settings
from .depth_grid import Grid
from .survey import Survey

# A gap is wide when it is wide for that survey: a chart's soundings stand 100 m apart by design,
# while 100 m without a reading in an echo-sounder survey is a mole or a shoal that the boat
# went round. Contours that lie far apart mean a gentle slope rather than missing data, so they
# get the upper bound. The factor and the bounds are our own judgement.
_GAP_FACTOR = 4.0  # times the median spacing
_GAP_BOUNDS = (25.0, 300.0)  # m
_COARSE = 25.0  # m between readings, beyond which a survey cannot show a berth's depth
_NOTABLE_SCATTER = 0.5  # m
_DEEP_FOR_A_MARINA = 50.0  # m

Lookup = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class DepthModel:
    _lookup: Lookup
    description: str
    notes: tuple[Note, ...] = ()
    is_empty: bool = False  # there is neither a survey nor a constant depth

    def at(self, points: Array) -> Array:
        """Depth [m, down from the datum] at local (..., 2) points. NaN unknown, negative dry."""
        points = np.asarray(points, dtype=float)
        depths = np.full(points.shape[:-1], np.nan)
        placed = np.isfinite(points).all(axis=-1)
        if placed.any():
            depths[placed] = self._lookup(points[placed])
        return depths


def depth_model(survey: Survey | None, settings: Settings) -> DepthModel:
    """Raises MoorCheckError if the survey has both signs and `depth.sign` does not say which."""
    if survey is None:
        return _without_survey(settings["depth.constant"])
    if survey.value_range is None:
        text = tr(
            'Survey "{layer}" has no depths near the plan. Check its CRS and its extent.',
            layer=survey.title,
        )
        return DepthModel(_uniform(np.nan), text, (*survey.notes, Note(WARNING, text)))
    sign, sign_notes = _sign(survey.title, survey.value_range, settings["depth.sign"])
    offset = settings["depth.offset"]
    if survey.grid is not None:
        raw = _raster_model(survey.title, survey.grid)
    else:
        raw = _mesh_model(survey, settings["depth.max_gap"])
    depths = [sign * value + offset for value in survey.value_range]
    notes = (*survey.notes, *sign_notes, *raw.notes, *_range_notes(survey.title, depths))
    return DepthModel(lambda points: sign * raw.at(points) + offset, raw.description, notes)


def _uniform(depth: float) -> Lookup:
    return lambda points: np.full(len(points), depth)


def _without_survey(constant: float | None) -> DepthModel:
    if constant is None:
        return DepthModel(_uniform(np.nan), tr("No bathymetry."), is_empty=True)
    text = tr("The depth is taken as {depth:g} m everywhere.", depth=constant)
    return DepthModel(_uniform(constant), text, (Note(ASSUMPTION, text),))


def _sign(title: str, span: tuple[float, float], stated: str) -> tuple[float, tuple[Note, ...]]:
    """The factor that turns the survey's values into depths."""
    if stated != "auto":
        return (1.0 if stated == "depth" else -1.0), ()
    low, high = span
    if low < 0 < high:
        raise MoorCheckError(
            tr(
                'Survey "{layer}" has values from {low:.2f} to {high:.2f} m around the plan, so '
                "either sign could be the water. Set depth.sign to elevation if the bed is "
                "negative, or to depth if it is positive.",
                layer=title,
                low=low,
                high=high,
            )
        )
    if low < 0:
        text = tr('Survey "{layer}" is all negative, so it was read as elevations.', layer=title)
    else:
        text = tr('Survey "{layer}" is all positive, so it was read as depths.', layer=title)
    return (-1.0 if low < 0 else 1.0), (Note(ASSUMPTION, text),)


def _range_notes(title: str, depths: list[float]) -> tuple[Note, ...]:
    if max(depths) > 0 and min(depths) < _DEEP_FOR_A_MARINA:
        return ()
    text = tr(
        'Survey "{layer}" gives depths from {low:.1f} to {high:.1f} m, which is unlike a marina. '
        "Check its unit, depth.sign and depth.offset.",
        layer=title,
        low=min(depths),
        high=max(depths),
    )
    return (Note(WARNING, text),)


def _raster_model(title: str, grid: Grid) -> DepthModel:
    size = grid.pixel_size()
    text = tr('Raster "{layer}", with pixels of {size:.3g} m.', layer=title, size=size)
    return DepthModel(grid.at, text, _coarse_notes(title, size))


def _mesh_model(survey: Survey, max_gap: float | None) -> DepthModel:
    mesh = survey.mesh
    usual = np.inf if survey.contours else round(_GAP_FACTOR * mesh.spacing)
    gap = max_gap or float(np.clip(usual, *_GAP_BOUNDS))
    description = tr(
        'Survey "{layer}", with {soundings} soundings and {contours} contours near the plan, '
        "interpolated across gaps of up to {gap:g} m (depth.max_gap).",
        layer=survey.title,
        soundings=len(survey.soundings),
        contours=len(survey.contours),
        gap=gap,
    )
    notes = [] if max_gap else [Note(ASSUMPTION, description)]
    notes += _coarse_notes(survey.title, mesh.spacing)
    if mesh.triangles is None:
        text = tr(
            'The points of survey "{layer}" enclose no area, so they give no depths.',
            layer=survey.title,
        )
        notes.append(Note(WARNING, text))
    if mesh.scatter > _NOTABLE_SCATTER:
        text = tr(
            'Survey "{layer}": readings within {cell:.2g} m of each other were averaged, '
            "and some differ by {scatter:.1f} m.",
            layer=survey.title,
            cell=mesh.cell,
            scatter=mesh.scatter,
        )
        notes.append(Note(WARNING, text))
    notes += _spike_notes(survey.title, mesh.values[mesh.spikes()])
    return DepthModel(partial(mesh.at, max_gap=gap), description, tuple(notes))


def _spike_notes(title: str, values: Array) -> tuple[Note, ...]:
    if not len(values):
        return ()
    text = tr(
        'Survey "{layer}": {count} readings, such as {value:g} m, stand far from all those around '
        "them. They are used: remove them if they are false echoes or typing errors.",
        layer=title,
        count=len(values),
        value=float(values[0]),
    )
    return (Note(WARNING, text),)


def _coarse_notes(title: str, spacing: float) -> tuple[Note, ...]:
    if spacing <= _COARSE:
        return ()
    text = tr(
        'The readings of survey "{layer}" are about {spacing:.0f} m apart, so it cannot show '
        "a shoal or a hole smaller than that.",
        layer=title,
        spacing=spacing,
    )
    return (Note(WARNING, text),)
