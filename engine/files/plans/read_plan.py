"""A plan from a GeoPackage, a DXF, or a folder of shapefiles or GeoJSON files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Union

import pandas as pd
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry

from ...errors import MoorCheckError
from ...language import tr
from ...notes import WARNING, Note
from ...plan.frame import WGS84, transform_geometries
from ...plan.layer import Layer, to_geometry
from ...plan.limits import refuse_feature_count
from ...plan.plan import Plan, assemble_plan
from ...plan.role_names import split_field_key, with_guessed_fields
from ...plan.schema import CHECKED_ROLES
from ...plan.settings import Settings, stored_values
from ...plan.stated_values import with_stated_values
from ...plan.values import refuse_lost_mapping
from ..charts import chart_file, chart_plan, chart_site
from ..geopackage import BATHYMETRY
from ..projector import PyprojProjector, parse_crs, refuse_far_from_home
from ..surveys.read_survey import SURVEY_ROLES, bathymetry_sources, read_survey
from ..surveys.sounding_columns import POSITION_FIELDS
from .extent import Extent, extent_in_degrees, within_extent
from .frames import frame_sources
from .layer_map import LAYER_MAP, LayerMap
from .roles import assign_roles
from .sources import RASTER, TEXT, Source, find_sources

OneOrMore = Union[str, Path, Sequence[Union[str, Path]]]


def read_plan(
    path: Path | str | Mapping[str, pd.DataFrame],
    *,
    bathymetry: OneOrMore | pd.DataFrame | None = None,
    layers: Mapping[str, OneOrMore | pd.DataFrame] | None = None,
    fields: Mapping[str, str] | None = None,
    values: Mapping[str, object] | None = None,
    crs: str | None = None,
    extent: Extent | None = None,
) -> Plan:
    """Read a plan, leaving its files as they are. What was guessed is in `Plan.notes`.

    `bathymetry` replaces the plan's own survey. `layers` is {role: name or file}, `fields` is
    {"role.field": column}, `values` is {"role.field": value for the empty cells}, and `crs`
    is that of the files that have none. `extent` picks a marina from a chart or a large file: it
    is west, south, east and north in degrees, or a file of polygons.

    `path` may be {layer's name: GeoDataFrame}. `bathymetry` and each of `layers` may be a frame.
    """
    crs = parse_crs(crs).to_wkt() if crs else ""
    area = None if extent is None else extent_in_degrees(extent)
    chart = None
    if isinstance(path, Mapping):
        sources = frame_sources(path)
    else:
        chart = chart_file(Path(path))
        sources = _plan_sources(Path(path)) if chart is None else chart_plan(chart, area)
    stored = _stored_map(sources)
    sources, chosen = _with_chosen_layers(sources, layers or {})
    if isinstance(bathymetry, pd.DataFrame):
        surveys, bathymetry = frame_sources({BATHYMETRY: bathymetry}), None
    else:
        surveys = [found for file in _listed(bathymetry) for found in _survey_sources(Path(file))]
    named = [s for s in surveys if any(s.name in chosen.get(role, ()) for role in SURVEY_ROLES)]
    roles, notes = assign_roles([*sources, *named], chosen, stored.layers)
    field_maps = _field_maps(fields or {})

    read = []
    for role, taken in roles.items():
        if taken and role not in SURVEY_ROLES:
            own_layers = [s for s in sources if s.name in stored.layers.get(role, ())]
            parts = []
            for source in taken:
                remembered = stored.fields.get(role, {}) if source in own_layers else {}
                parts.append(_read_layer(role, source, remembered, field_maps, crs, notes))
            if area is not None and chart is None and role in CHECKED_ROLES:
                parts = [_within(part, area, notes) for part in parts]
            read.append(parts)
    plan = _assemble(read, list(dict.fromkeys(notes)))
    for file in filter(None, map(chart_file, map(Path, _listed(bathymetry)))):
        plan = with_chart_site(plan, file)
    if crs and any(layer.crs == crs for layer in plan.layers.values() if layer.geometries):
        refuse_far_from_home(crs, plan.frame.longitude, plan.frame.latitude)
    _refuse_idle_fields(field_maps, plan)
    plan = with_stated_values(plan, values or {})

    own = {role: roles.get(role, []) for role in SURVEY_ROLES}
    picked = {role: taken for role, taken in own.items() if role in chosen and taken}
    if surveys or picked:
        survey_sources = bathymetry_sources(surveys, picked)
    else:
        survey_sources = {**own, RASTER: [s for s in sources if s.kind == RASTER]}
    survey = read_survey(plan, survey_sources, field_maps, crs)
    if surveys and survey is None:  # or else depth.constant would stand in for it
        raise MoorCheckError(
            tr("{file} holds no depths. Export it again.", file=surveys[0].path.name)
        )
    if crs and not surveys and not any(s.kind == TEXT for s in own["soundings"]):
        plan = replace(plan, notes=(*plan.notes, *_unused_crs_notes(plan, crs)))
    return replace(plan, survey=survey)


def with_chart_site(plan: Plan, chart: Path) -> Plan:
    """The plan with a chart's land and depth areas, where it has none of its own."""
    frame, notes = plan.frame, list(plan.notes)
    (window,) = transform_geometries(
        [box(*plan.survey_window())], frame.crs, WGS84, frame.projector
    )
    for source in chart_site(chart, window):
        if not len(plan.layer(source.name)):
            plan = plan.with_layer(_read_layer(source.name, source, {}, {}, "", notes))
    return replace(plan, notes=tuple(dict.fromkeys(notes)))


def read_settings(plan: Plan, changes: Mapping[str, object] | None = None) -> Settings:
    """The settings that the plan stores, with some changed. An empty value unsets one."""
    changed = {key.strip().lower(): value for key, value in (changes or {}).items()}
    return Settings({**stored_values(plan.layers.get("settings")), **changed})


def _listed(given: OneOrMore | None) -> list[str]:
    return [str(given)] if isinstance(given, (str, Path)) else [str(one) for one in given or ()]


def _with_chosen_layers(
    sources: Sequence[Source], layers: Mapping[str, OneOrMore | pd.DataFrame]
) -> tuple[list[Source], dict[str, list[str]]]:
    """The sources, and the names chosen for each role. A frame is named by its role."""
    frames = {role: given for role, given in layers.items() if isinstance(given, pd.DataFrame)}
    kept = [source for source in sources if source.name.lower() not in frames]
    chosen = {role: [role] if role in frames else _listed(given) for role, given in layers.items()}
    return [*kept, *frame_sources(frames)], chosen


def _within(layer: Layer, area: BaseGeometry, notes: list[Note]) -> Layer:
    layer, left_out = within_extent(layer, area)
    notes += left_out
    return layer


def _plan_sources(path: Path) -> list[Source]:
    sources = find_sources(path)
    if all(source.kind == RASTER for source in sources):
        raise MoorCheckError(
            tr(
                "{path} holds no map layers. Give a GeoPackage, a DXF, or a folder of shapefiles "
                "or GeoJSON files.",
                path=str(path),
            )
        )
    return sources


def _survey_sources(path: Path) -> list[Source]:
    """With none, the plan's own depths would stand in for the survey that was asked for."""
    chart = chart_file(path)
    sources = find_sources(path) if chart is None else chart_site(chart)
    if not sources:
        raise MoorCheckError(
            tr("{path} holds no survey that can be read. Name the survey's file.", path=str(path))
        )
    return sources


def _stored_map(sources: Sequence[Source]) -> LayerMap:
    table = next((source for source in sources if source.name == LAYER_MAP), None)
    return LayerMap() if table is None else LayerMap.from_table(table.read().attributes())


def _field_maps(fields: Mapping[str, str]) -> dict[str, dict[str, str]]:
    maps: dict[str, dict[str, str]] = {}
    for key, column in fields.items():
        role, _, name = key.strip().lower().partition(".")
        if role != "soundings" or name not in POSITION_FIELDS:
            role, name = split_field_key(key)
        maps.setdefault(role, {})[name] = column
    return maps


def _refuse_idle_fields(field_maps: Mapping[str, Mapping[str, str]], plan: Plan) -> None:
    for role in field_maps:
        if role not in plan.layers and role not in SURVEY_ROLES:
            raise MoorCheckError(
                tr(
                    "A field of the {role} is mapped, but no layer has that role. "
                    "Name it with --layer {role}=NAME.",
                    role=role,
                )
            )


def _unused_crs_notes(plan: Plan, crs: str) -> list[Note]:
    drawn = {layer.crs for layer in plan.layers.values() if layer.geometries}
    if any(parse_crs(crs).equals(parse_crs(own), ignore_axis_order=True) for own in drawn if own):
        return []
    text = tr(
        "--crs is not applied to the drawing, which states that it is in {crs}. "
        "If that is wrong, correct it in the files.",
        crs=parse_crs(plan.crs).name,
    )
    return [Note(WARNING, text)]


def _read_layer(
    role: str,
    source: Source,
    remembered: Mapping[str, str],
    field_maps: Mapping[str, Mapping[str, str]],
    crs: str,
    notes: list[Note],
) -> Layer:
    refuse_feature_count(source.name, source.count or 0)
    records = source.read()
    geometries = [to_geometry(wkb) for wkb in records.wkb or ()]
    if any(geometries) and not (records.crs or crs):
        raise MoorCheckError(
            tr(
                "{file} has no CRS, so its lengths and its north are unknown. Give the one that "
                "it was drawn in, as in --crs EPSG:32633.",
                file=source.label,
            )
        )
    field_map = {**remembered, **field_maps.get(role, {})}
    layer = Layer(
        role, source.name, records.attributes(), geometries, records.crs or crs, field_map
    )
    layer, guessed = with_guessed_fields(layer)
    notes += [*source.notes, *guessed]
    return layer


def _assemble(read: Sequence[Sequence[Layer]], notes: Sequence[Note]) -> Plan:
    try:
        plan = assemble_plan([parts[0] for parts in read], PyprojProjector())
    except MoorCheckError as cause:
        if any(any(parts[0].geometries) for parts in read):
            raise
        raise MoorCheckError(" ".join([str(cause), *(note.text for note in notes)])) from None
    for parts in read:
        if len(parts) > 1:
            plan = plan.with_layer(_joined(parts, plan))
    return replace(plan, notes=tuple(notes))


def _joined(parts: Sequence[Layer], plan: Plan) -> Layer:
    """Several layers as one, whose fields then go by our names and whose ids start again."""
    first = parts[0]
    for name in first.field_map:
        if not any(part.column_name(name) for part in parts):
            refuse_lost_mapping(first, name)
    tables = []
    geometries: list[BaseGeometry | None] = []
    for part in parts:
        ours = {part.column_name(field.name): field.name for field in part.schema.fields}
        shadowed = [name for name in ours.values() if name in part.attributes and name not in ours]
        tables.append(part.attributes.drop(columns=shadowed).rename(columns=ours))
        if part.crs == first.crs or not any(part.geometries):
            geometries += part.geometries
        else:
            plan.require_known_shift(part.title, part.crs)
            projector = plan.frame.projector
            geometries += transform_geometries(part.geometries, part.crs, first.crs, projector)
    table = pd.concat([table.astype(object) for table in tables])
    table.index = pd.RangeIndex(1, len(table) + 1)
    title = " + ".join(part.title for part in parts)
    return Layer(first.role, title, table, geometries, first.crs)
