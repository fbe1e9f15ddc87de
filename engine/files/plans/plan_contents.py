"""What a written plan holds: its layers with their results, its settings and its survey."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from shapely.geometry import LineString

from ...construction.map_grid import refuse_unfit_crs
from ...plan.frame import transform_geometries
from ...plan.layer import Layer
from ...plan.plan import Plan
from ...plan.settings import Settings, settings_table
from ...results.summary import export_caution
from ...site.survey_mesh import thinned_soundings
from ..gdal_io.records import Column, Records, wkb_point_layout
from .layer_map import CAUTION
from .layer_records import layer_records

if TYPE_CHECKING:
    from ...results.results import Results

_WKB_POINT = wkb_point_layout(2)


def plan_layers(
    plan: Plan, settings: Settings, results: Results | None = None, crs: str | None = None
) -> list[Layer]:
    """The layers with fresh r_ fields, or with none; Verify's own; and the settings.

    All are in `crs` if it is given, and otherwise each in its own.
    """
    layers = [_with_results(layer, results) for layer in plan.layers.values()]
    layers = [layer for layer in layers if layer.role != "settings"]
    layers += [*(results.outputs.values() if results else ()), settings_table(settings)]
    if not crs:
        return layers
    refuse_unfit_crs(plan, crs)
    return [_reprojected(layer, crs, plan) for layer in layers]


def survey_records(plan: Plan, crs: str) -> dict[str, Records]:
    """The soundings and contours near the plan, by role, with their raw values."""
    survey = plan.survey
    if survey is None or (survey.grid is not None and survey.value_range):
        return {}
    # A survey that misses the plan leaves one sounding without a depth. With no trace of it,
    # depth.constant would take over when the plan is read back.
    soundings = thinned_soundings(survey) if survey.value_range else np.array([[0, 0, np.nan]])
    found = {}
    if len(soundings):
        points = np.ones(len(soundings), _WKB_POINT)  # 1 is little-endian, and a point
        points["position"] = plan.frame.from_local(crs, soundings[:, :2])
        depths = [None if np.isnan(depth) else depth for depth in soundings[:, 2].tolist()]
        found["soundings"] = Records(
            range(1, len(points) + 1),
            [Column("depth_m", float, depths)],
            points.view(f"V{_WKB_POINT.itemsize}").tolist(),
            crs,
            "Point",
        )
    if survey.contours:
        lines = [
            LineString(np.column_stack([plan.frame.from_local(crs, line[:, :2]), line[:, 2]]))
            for line in survey.contours
        ]
        levels = [line[0, 2] for line in survey.contours]
        are_level = all(np.ptp(line[:, 2]) == 0 for line in survey.contours)
        table = pd.DataFrame({"depth_m": levels if are_level else np.nan}, range(1, len(lines) + 1))
        found["contours"], _ = layer_records(Layer("contours", "contours", table, lines, crs))
    return found


def write_caution(folder: Path, results: Results) -> None:
    """A file whose name alone warns whoever opens the folder, unless everything passes."""
    if not results.all_pass:
        path = folder / f"{CAUTION.upper()}.txt"
        path.write_text(f"{export_caution(results)}\n", encoding="utf-8")


def _with_results(layer: Layer, results: Results | None) -> Layer:
    ours = [field.name for field in layer.schema.computed]
    table = layer.attributes[[c for c in layer.attributes.columns if str(c).lower() not in ours]]
    if results is not None and layer.role in results.features:
        found = results.features[layer.role]
        table = table.assign(**{name: found[name].to_numpy() for name in ours if name in found})
    return replace(layer, attributes=table)


def _reprojected(layer: Layer, crs: str, plan: Plan) -> Layer:
    if layer.schema.geometry is None or layer.crs == crs:
        return layer
    moved = transform_geometries(layer.geometries, layer.crs, crs, plan.frame.projector)
    return replace(layer, geometries=moved, crs=crs)
