"""The depth of water anywhere in the plan, from its survey and its settings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr, tr_count
from ..memo import remembered
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.depth_grid import Grid
from ..plan.plan import Plan
from ..plan.settings import Settings
from ..plan.survey import Survey
from .depth_areas import DepthAreas, read_depth_areas
from .depth_mesh import Shore
from .land import Land, read_land
from .survey_mesh import mesh_of

# A gap is wide when it is wide for that survey: a chart's soundings stand 100 m apart by design,
# while 100 m without a reading in an echo-sounder survey is a mole or a shoal that the boat
# went round. Contours that lie far apart mean a gentle slope rather than missing data, so they
# get the upper bound. The factor and the bounds are our own judgement.
_GAP_FACTOR = 4.0  # times the median spacing
_GAP_BOUNDS = (25.0, 300.0)  # m
_COARSE = 25.0  # m between readings, beyond which a survey cannot show a berth's depth
_NOTABLE_SCATTER = 0.5  # m
_DEEP_FOR_A_MARINA = 50.0  # m
_SIGN_SAMPLE = 500  # readings

Lookup = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class DepthModel:
    _lookup: Lookup
    description: str
    notes: tuple[Note, ...] = ()
    is_empty: bool = False  # there is neither a survey nor a constant depth
    areas: DepthAreas | None = None  # stand in where the lookup gives no depth
    area_offset: float = 0.0  # m, added to their depths
    land: Land | None = None
    land_depth: float = 0.0  # m; dry at high water

    def at(self, points: Array) -> Array:
        """Depth [m, down from the datum] at local (..., 2) points. NaN unknown, negative dry.

        Of a range of depths it gives the deep end, which is the worse for a mooring.
        """
        return self.range_at(points)[..., 1]

    def least_at(self, points: Array) -> Array:
        """The same, but the shallow end of a range, which is the worse for a hull."""
        return self.range_at(points)[..., 0]

    def range_at(self, points: Array) -> Array:
        """(..., 2): the least and the greatest depth."""
        points = np.asarray(points, dtype=float)
        depths = np.full((*points.shape[:-1], 2), np.nan)
        placed = np.isfinite(points).all(axis=-1)
        if not placed.any():
            return depths
        points = points[placed]
        found = self._lookup(points)[:, None].repeat(2, axis=1)
        gaps = np.isnan(found[:, 0])
        if self.areas and gaps.any():
            found[gaps] = np.column_stack(self.areas.range_at(points[gaps])) + self.area_offset
        if self.land:
            found[self.land.is_inland(points)] = self.land_depth
        depths[placed] = found
        return depths


def plan_depths(plan: Plan, settings: Settings) -> DepthModel:
    """From the plan's survey, its depth areas and its land."""
    land, areas = read_land(plan, settings["snap"]), read_depth_areas(plan)
    return _plan_depths(plan.survey, settings, land, areas)


@remembered
def _plan_depths(
    survey: Survey | None, settings: Settings, land: Land, areas: DepthAreas
) -> DepthModel:
    model = depth_model(survey, settings, land, areas)
    description, notes = model.description, [*model.notes, *areas.notes]
    if areas:
        text = tr(
            'Where no survey gives the depth, the areas of "{layer}" do. Of a range, hulls take '
            "the shallow end and moorings the deep end.",
            layer=areas.title,
        )
        description = text if model.is_empty else f"{description} {text}"
        notes.append(Note(ASSUMPTION, text))
    return replace(
        model,
        description=description,
        notes=tuple(notes),
        is_empty=model.is_empty and not areas,
        areas=areas,
        area_offset=settings["depth.offset"],
        land=land,
        land_depth=-max(settings["water.high"], 0.0) + 0.0,
    )


def depth_model(
    survey: Survey | None,
    settings: Settings,
    land: Land | None = None,
    areas: DepthAreas | None = None,
) -> DepthModel:
    """Raises MoorCheckError if the survey has both signs and nothing says which is the water."""
    if survey is None:
        return _without_survey(None if areas else settings["depth.constant"])
    if survey.value_range is None:
        text = tr(
            'Survey "{layer}" has no depths near the plan. Check its CRS and its extent.',
            layer=survey.title,
        )
        return DepthModel(_uniform(np.nan), text, (*survey.notes, Note(WARNING, text)))
    stated = settings["depth.sign"]
    if stated == "auto" and areas and _agrees_as_depths(survey, areas):
        stated = "depth"
    sign, sign_notes = _sign(survey.title, survey.value_range, stated)
    offset = settings["depth.offset"]
    if survey.grid is not None:
        raw = _raster_model(survey.title, survey.grid)
    else:
        raw = _mesh_model(survey, settings["depth.max_gap"], land)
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


def _agrees_as_depths(survey: Survey, areas: DepthAreas) -> bool:
    """A chart has drying heights among its soundings, and its areas show which sign is which."""
    readings = np.concatenate([survey.soundings, *survey.contours])
    readings = readings[:: len(readings) // _SIGN_SAMPLE + 1]
    least, greatest = areas.range_at(readings[:, :2])
    agreement = np.nan_to_num(np.sign(readings[:, 2] * (least + greatest)))
    return bool(agreement.sum() > np.abs(agreement).sum() / 2)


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


def _mesh_model(survey: Survey, max_gap: float | None, land: Land | None) -> DepthModel:
    mesh = mesh_of(survey)
    shore = Shore(mesh.triangles, land) if land and mesh.triangles is not None else None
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
    return DepthModel(partial(mesh.at, max_gap=gap, shore=shore), description, tuple(notes))


def _spike_notes(title: str, values: Array) -> tuple[Note, ...]:
    if not len(values):
        return ()
    text = tr_count(
        'Survey "{layer}": {count} reading, of {value:g} m, stands far from all those around '
        "it. It is used: remove it if it is a false echo or a typing error.",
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
