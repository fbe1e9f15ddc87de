"""The survey of a plan, from a raster, from layers or from a table of soundings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ...plan.layer import Layer, to_geometry
from ...plan.plan import Plan
from ...plan.role_names import guess_role
from ...plan.survey import Survey
from ...site.depth_readings import Readings, layer_readings, refuse_sounding_count, vertex_readings
from ...site.raster_rules import noting_unread_layers
from ...site.survey import vector_survey
from ..gdal_io.records import plain_points
from ..plans.sources import RASTER, TEXT, Source
from .read_raster import read_raster
from .sounding_table import read_sounding_table

SURVEY_ROLES = ("soundings", "contours")


def bathymetry_sources(
    offered: Sequence[Source], picked: Mapping[str, list[Source]]
) -> dict[str, list[Source]]:
    """By role, or under RASTER: the layers picked, and those of the other files that are survey."""
    found = {role: list(sources) for role, sources in picked.items()}
    settled = {source.path.resolve() for sources in picked.values() for source in sources}
    for path in dict.fromkeys(s.path for s in offered if s.path.resolve() not in settled):
        layers = [source for source in offered if source.path == path]
        named = [s for s in layers if s.kind == RASTER or guess_role(s.name) in SURVEY_ROLES]
        if not named and len(layers) > 1:
            raise MoorCheckError(
                tr(
                    "{file} has several layers: {layers}. Name the survey with "
                    "--layer soundings=NAME or --layer contours=NAME.",
                    file=path.name,
                    layers=", ".join(source.name for source in layers),
                )
            )
        for source in named or layers:
            # Lines are read as contours and points as soundings, whatever the layer is called.
            found.setdefault(RASTER if source.kind == RASTER else "", []).append(source)
    return found


def read_survey(
    plan: Plan,
    sources: Mapping[str, Sequence[Source]],
    field_maps: Mapping[str, Mapping[str, str]],
    crs: str,
) -> Survey | None:
    """`sources` is by role, with "" for a role that the geometry tells and RASTER for rasters."""
    rasters = sources.get(RASTER, ())
    layers = [
        (role, s) for role in (*SURVEY_ROLES, "") for s in sources.get(role, ()) if s.count != 0
    ]
    if len(rasters) > 1:
        raise MoorCheckError(
            tr(
                "There are several rasters: {layers}. Give just one with --bathymetry.",
                layers=", ".join(source.label for source in rasters),
            )
        )
    if not rasters:
        return vector_survey(plan, [_readings(plan, *layer, field_maps, crs) for layer in layers])
    survey = read_raster(plan, rasters[0], crs)
    return noting_unread_layers(survey, [source.label for _, source in layers])


def _readings(
    plan: Plan, role: str, source: Source, field_maps: Mapping[str, Mapping[str, str]], crs: str
) -> Readings:
    if source.kind == TEXT:
        return read_sounding_table(source.path, plan, field_maps.get("soundings", {}), crs)
    refuse_sounding_count(source.name, source.count or 0)
    records = source.read()
    points = plain_points(records.wkb or ())
    geometries = [to_geometry(wkb) for wkb in records.wkb or ()] if points is None else []
    if not role:
        role = "contours" if any(shape and shape.length for shape in geometries) else "soundings"
    crs = records.crs or crs
    layer = Layer(
        role, source.name, records.attributes(), geometries, crs, field_maps.get(role, {})
    )
    if points is None:
        readings = layer_readings(layer)
    else:
        readings = vertex_readings(layer, points, np.arange(len(points)))
    return replace(readings, notes=(*source.notes, *readings.notes))
