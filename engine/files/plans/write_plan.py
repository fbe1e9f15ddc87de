"""A whole plan as a GeoPackage or as shapefiles, styled for QGIS and ready to be read again.

`inputs` are the files that the plan came from, which are never written onto.
"""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from shapely import geometry
from shapely.geometry.base import BaseGeometry

from ...language import tr
from ...plan.layer import Layer
from ...plan.plan import Plan
from ...plan.schema import ROLES
from ...plan.settings import Settings
from ...progress import Progress, no_progress
from ..atomic import atomic_file, atomic_folder, require_suffix
from ..gdal_io import binding
from ..gdal_io.records import Column, Records
from ..geopackage import BATHYMETRY
from ..styles import STYLES, read_style
from .layer_map import CAUTION, LAYER_MAP, LayerMap
from .layer_records import free_name, layer_records, single_type
from .plan_contents import plan_layers, survey_records, write_caution

if TYPE_CHECKING:
    from ...results.results import Results

_STYLE_SUFFIXES = {"Point": "point", "LineString": "line", "Polygon": "polygon"}
# Only a dense survey has more features. Its index would take longer than the rest of the file.
_MOST_INDEXED = 50_000
_NO_DATA = -32768.0
_DBF_NAME_BYTES = 10


def write_geopackage(
    path: Path | str,
    plan: Plan,
    settings: Settings,
    results: Results | None = None,
    crs: str | None = None,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
    caution: str = "",
) -> None:
    """Each layer is named by its role. A raster keeps its own CRS, and so its depths.

    A `caution` gets a table of its own, which shows in the list of layers.
    """
    require_suffix(path, ".gpkg")
    tables = _geopackage_tables(plan_layers(plan, settings, results, crs))
    tables = {**survey_records(plan, crs or plan.crs), **tables}
    if caution:
        tables[CAUTION] = Records([1], [Column("caution", str, [caution])])
    with atomic_file(path, inputs, is_plan=True) as draft:
        _write_raster(draft, "GPKG", plan, {"RASTER_TABLE": BATHYMETRY})
        _write_tables(draft, tables, progress)


def write_shapefiles(
    folder: Path | str,
    plan: Plan,
    settings: Settings,
    results: Results | None = None,
    crs: str | None = None,
    *,
    inputs: Iterable[Path | str] = (),
    progress: Progress = no_progress,
) -> None:
    """Shapefiles with .prj, .cpg and .qml, tables as .dbf, and a raster as GeoTIFF."""
    files = {role: (role, r) for role, r in survey_records(plan, crs or plan.crs).items()}
    stored = LayerMap()
    for layer in plan_layers(plan, settings, results, crs):
        for name, part in _by_geometry_type(layer):
            records, stored.fields[layer.role] = layer_records(part, _DBF_NAME_BYTES)
            files[name] = layer.role, records
            stored.layers.setdefault(layer.role, []).append(name)
    files[LAYER_MAP] = LAYER_MAP, stored.records()
    with atomic_folder(folder, inputs) as draft:
        if results is not None:
            write_caution(draft, results)
        _write_raster(draft / f"{BATHYMETRY}.tif", "GTiff", plan, {})
        for done, (name, (role, records)) in enumerate(files.items()):
            progress(done / len(files))
            _write_shapefile(draft, name, records)
            style = _style(role, records)
            if style is not None:
                (draft / f"{name}.qml").write_text(style, encoding="utf-8")


def _geopackage_tables(layers: Iterable[Layer]) -> dict[str, Records]:
    tables, stored = {}, LayerMap()
    for layer in layers:
        tables[layer.role], field_map = layer_records(layer)
        if layer.role in ROLES:
            stored.layers[layer.role], stored.fields[layer.role] = [layer.role], field_map
    return {**tables, LAYER_MAP: stored.records()}


def _write_tables(path: Path, tables: Mapping[str, Records], progress: Progress) -> None:
    tables = {**tables, "layer_styles": _style_table(tables)}
    for done, (name, records) in enumerate(tables.items()):
        progress(done / len(tables))
        id_name = "id" if name == "layer_styles" else "fid"
        options = {"FID": _unused(id_name, records), "GEOMETRY_NAME": _unused("geom", records)}
        if len(records.ids) > _MOST_INDEXED:
            options["SPATIAL_INDEX"] = "NO"
        binding().write_records(path, "GPKG", name, records, options)
    _confirm(binding().count_features(path), tables)


def _write_shapefile(folder: Path, name: str, records: Records) -> None:
    path = folder / f"{name}.{'dbf' if records.wkb is None else 'shp'}"
    binding().write_records(path, "ESRI Shapefile", name, records, {"ENCODING": "UTF-8"})
    _confirm({name: len(binding().read_records(path, name).ids)}, {name: records})


def _confirm(counts: Mapping[str, int], tables: Mapping[str, Records]) -> None:
    """Compare with what reads back, since GDAL does not report every write that fails."""
    if any(counts.get(name) != len(records.ids) for name, records in tables.items()):
        raise OSError(tr("It does not read back whole"))


def _write_raster(path: Path, driver: str, plan: Plan, options: Mapping[str, str]) -> None:
    if plan.survey is not None and plan.survey.grid is not None and plan.survey.value_range:
        grid = plan.survey.grid.north_up()
        values = np.nan_to_num(grid.values, nan=_NO_DATA)
        binding().write_raster(path, driver, values, grid.transform, grid.crs, _NO_DATA, options)


def _unused(name: str, records: Records) -> str:
    return free_name(name, [column.name for column in records.columns])


def _by_geometry_type(layer: Layer) -> Iterator[tuple[str, Layer]]:
    """A shapefile holds one type of geometry, so a mixed layer becomes several."""
    shapes = [_without_collection(shape) for shape in layer.geometries]
    types = [single_type(shape) if shape else None for shape in shapes]
    present = list(dict.fromkeys(filter(None, types)))
    if not present:
        yield layer.role, layer
    for kind in present:
        rows = [row for row, found in enumerate(types) if (found or present[0]) == kind]
        part = replace(
            layer, attributes=layer.attributes.iloc[rows], geometries=[shapes[row] for row in rows]
        )
        yield layer.role if len(present) == 1 else f"{layer.role}_{_STYLE_SUFFIXES[kind]}", part


def _without_collection(shape: BaseGeometry | None) -> BaseGeometry | None:
    """A CAD block of mixed parts keeps those of the highest dimension."""
    if not shape or shape.geom_type != "GeometryCollection":
        return shape
    members = filter(None, map(_without_collection, shape.geoms))
    parts = [part for member in members for part in getattr(member, "geoms", [member])]
    kind = max((single_type(part) for part in parts), key=list(_STYLE_SUFFIXES).index)
    return getattr(geometry, f"Multi{kind}")([part for part in parts if single_type(part) == kind])


def _style(role: str, records: Records) -> str | None:
    """The role's style, for the type of geometry in which the user drew it."""
    kind = records.geometry_type.removeprefix("Multi").removesuffix(" Z")
    usual = role not in ROLES or kind in (ROLES[role].geometry, "Unknown")
    name = "reserve" if any(column.name == "r_crit_ms" for column in records.columns) else role
    path = STYLES / (f"{name}.qml" if usual else f"{name}_{_STYLE_SUFFIXES[kind]}.qml")
    return read_style(path) if records.wkb is not None and path.exists() else None


def _style_table(tables: Mapping[str, Records]) -> Records:
    """The table from which QGIS takes each layer's default style."""
    styles = {name: style for name, records in tables.items() if (style := _style(name, records))}
    names, blank = list(styles), [""] * len(styles)
    texts: dict[str, Sequence[str | None]] = {
        "f_table_catalog": blank,
        "f_table_schema": blank,
        "f_table_name": names,
        "f_geometry_column": [_unused("geom", tables[name]) for name in names],
        "styleName": names,
        "styleQML": list(styles.values()),
        **dict.fromkeys(("styleSLD", "description", "owner", "ui"), blank),
    }
    columns = [Column(name, str, cells) for name, cells in texts.items()]
    columns.append(Column("useAsDefault", bool, [True] * len(names)))
    columns.append(Column("update_time", datetime.datetime, [None] * len(names)))
    return Records(range(1, len(names) + 1), columns)
