"""A survey file that is not yet part of the plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsPointXY,
    QgsRasterLayer,
    QgsWkbTypes,
)
from shapely.geometry import Point

from ...engine.doors.basics import MoorCheckError, Progress, tr
from ...engine.doors.importing import holds_soundings, read_sounding_table
from ...engine.doors.plans import (
    TEXT,
    WGS84,
    Layer,
    Plan,
    Readings,
    assemble_plan,
    depth_variable,
    find_sources,
    guess_role,
    open_table,
    parse_number,
    vector_survey,
)
from .plan_layers import RASTER_ROLE, SURVEY_ROLES, PlanLayers
from .projector import QgisProjector, parse_crs
from .sources import open_layer, tables_in
from .survey import SurveyReader, has_degree_axes


def is_sounding_table(path: Path) -> bool:
    """Whether it is CSV, XYZ or XLSX. It, and `read_soundings`, are not for a task."""
    return [source.kind for source in find_sources(path)] == [TEXT]


def survey_layers(path: Path) -> dict[str, QgsMapLayer]:
    """The raster, or the soundings and contours, of a GIS file, by role."""
    tables = tables_in(path)
    grids = [source for source, _ in tables.values() if source.startswith("NETCDF:")]
    if len(grids) > 1:
        tables = {path.stem: (depth_variable(path.name, grids), "gdal")}
    layers = [open_layer(name, *source) for name, source in tables.items()]
    named = [
        x for x in layers if isinstance(x, QgsRasterLayer) or guess_role(x.name()) in SURVEY_ROLES
    ]
    by_role = {_survey_role(layer): layer for layer in named or layers if layer.isValid()}
    if not by_role or len(by_role) < len(named or layers) or len(layers) > 1 and not named:
        raise MoorCheckError(
            tr(
                "{file} is not one survey that can be read. Add its survey to the project, and "
                "give that layer its role in Settings.",
                file=path.name,
            )
        )
    return by_role


def fill_crs(layer: QgsMapLayer, given: QgsCoordinateReferenceSystem) -> None:
    """A layer with no CRS takes the given one, but a grid in degrees takes no projected one."""
    if not layer.crs().isValid():
        in_degrees = isinstance(layer, QgsRasterLayer) and has_degree_axes(layer)
        layer.setCrs(parse_crs(WGS84) if in_degrees and not given.isGeographic() else given)


def read_soundings(path: Path, plan: Plan | None, columns: Mapping[str, str], crs: str) -> Readings:
    """The reader tells east from north by where the plan is, so one stands in until it is drawn."""
    return read_sounding_table(path, plan or _plan_at_first_sounding(path, crs), columns, crs)


def with_survey_file(
    plan: Plan, path: Path, progress: Progress, on_main: Callable[[Callable[[], Any]], Any]
) -> Plan:
    """For a task: the plan with the survey of that file."""
    if on_main(lambda: is_sounding_table(path)):
        readings = on_main(lambda: read_soundings(path, plan, {}, ""))
        return replace(plan, survey=vector_survey(plan, [readings]))
    reader = on_main(lambda: SurveyReader(PlanLayers(survey_layers(path))))
    survey = reader.read(plan, progress)
    if survey is None:  # or else depth.constant would stand in for it
        raise MoorCheckError(tr("{file} holds no depths. Export it again.", file=path.name))
    return replace(plan, survey=survey)


def _survey_role(layer: QgsMapLayer) -> str:
    if isinstance(layer, QgsRasterLayer):
        return RASTER_ROLE
    is_points = layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
    return "soundings" if is_points else "contours"


def _plan_at_first_sounding(path: Path, crs: str) -> Plan:
    """Its position is the pair of neighbouring numbers that falls in the CRS's own area."""
    table = open_table(path, holds_soundings)
    rows = ([parse_number(cell) for cell in row] for row in table.head)
    numbers = next((row for row in rows if np.isfinite(row).sum() >= 3), [])
    pairs = [pair for pair in zip(numbers, numbers[1:]) if np.isfinite(pair).all()]
    largest = max(pairs, key=lambda pair: min(np.abs(pair)), default=(np.nan, np.nan))
    projector, area = QgisProjector(), parse_crs(crs).bounds()
    for source in (crs, WGS84):
        for place in projector.transform(source, WGS84, np.array([largest, largest[::-1]])):
            if np.isfinite(place).all() and area.contains(QgsPointXY(*place)):
                point = Point(projector.transform(WGS84, crs, place)[0])
                marker = Layer("buoys", path.name, pd.DataFrame(index=[1]), [point], crs)
                return assemble_plan([marker], projector)
    raise MoorCheckError(
        tr(
            "It is not clear where the soundings of {file} lie. Choose their CRS, or draw a "
            "pontoon first, so that they can be matched to it.",
            file=path.name,
        )
    )
