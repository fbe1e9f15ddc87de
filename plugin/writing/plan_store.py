"""Opens and makes plan GeoPackages, and keeps tables and settings in the project's plan."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Callable

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.plans import (
    CHECKED_ROLES,
    ROLES,
    Layer,
    Settings,
    empty_layer,
    format_value,
    settings_table,
    stored_values,
)
from ..latest import LATEST
from ..reading.choices import Choice, save_choices, save_settings, saved_choices
from ..reading.features import FeatureReader
from ..reading.plan_layers import RASTER_ROLE, WIND_ROLES, PlanLayers, file_layers, project_layers
from ..reading.sources import geopackage_of, loaded_table, open_table, table_name
from . import layer_tree
from .tables import add_to_geopackage, fill, memory_layer, write_table

_NEW_ROLES = (*CHECKED_ROLES, "land", "seabed", "waves", "depth_areas")
# The other tables are the wind import's own records, which Verify finds in the file.
_SHOWN_ROLES = ({*ROLES, RASTER_ROLE} - set(WIND_ROLES)) | {"wind_rose"}


def open_plan(project: QgsProject, path: Path, title: str) -> dict[str, QgsMapLayer]:
    """Load a plan GeoPackage into a new group, and make it the plan that Verify reads."""
    source = file_layers(path)
    source.refuse_doubts()
    group = project.layerTreeRoot().insertGroup(0, title)
    shown = {role: layer for role, layer in source.layers.items() if role in _SHOWN_ROLES}
    for role, layer in shown.items():
        layer_tree.dress(layer, role, {} if role == RASTER_ROLE else source.field_map(role))
        layer_tree.add_layer(project, group, layer, role)
    save_choices(project, {role: Choice(layer.id()) for role, layer in shown.items()})
    LATEST.clear()
    return shown


def refuse_existing(path: Path) -> None:
    if path.exists():
        raise MoorCheckError(tr("{file} exists already. Choose a new name.", file=path))


def create_plan(path: Path, crs: str, centre_lines: bool = False) -> None:
    """A GeoPackage of empty layers that carry their forms and styles with them."""
    refuse_existing(path)
    try:
        add_to_geopackage(memory_layer(settings_table(Settings())), path, "settings")
        for role in _NEW_ROLES:
            geometry = "LineString" if centre_lines and role == "pontoons" else None
            layer = add_to_geopackage(memory_layer(empty_layer(role, crs), geometry), path, role)
            layer_tree.dress(layer, role)
            cause = _save_default_style(layer, role)
            if cause:
                raise MoorCheckError(
                    tr("{file} could not be written: {cause}", file=path, cause=cause)
                )
    except MoorCheckError:
        path.unlink(missing_ok=True)
        raise


def _save_default_style(layer: QgsVectorLayer, name: str) -> str:
    """Returns the cause of a failure, or nothing."""
    if hasattr(layer, "saveStyleToDatabaseV2"):  # from QGIS 3.44
        failures, cause = layer.saveStyleToDatabaseV2(name, "", True, "")
        # QGIS also tries to save it as SLD, which has no words for our expressions.
        return cause if int(failures) & ~int(layer.SaveStyleResult.SldGenerationFailed) else ""
    return layer.saveStyleToDatabase(name, "", True, "")


def assign_role(project: QgsProject, role: str, layer: QgsMapLayer | None) -> None:
    choice = Choice("" if layer is None else layer.id())
    save_choices(project, {**saved_choices(project), role: choice})
    LATEST.mark_stale()


def store_table(
    project: QgsProject,
    table: Layer,
    path: Path,
    run: Callable[[Callable[[], None]], None] = lambda write: write(),
) -> None:
    """Put a table into the GeoPackage `path`, in place of the one there, and give it its role.

    `run` may have another thread write a new table.
    """
    role = table.role
    loaded = loaded_table(project, path, role)
    if loaded is not None and not table.schema.geometry:
        layer = loaded
        fill(layer, table)
    else:  # a new table, since a survey may come in another CRS
        if loaded is not None:
            _unload(project, loaded)
        run(lambda: write_table(memory_layer(table), path, role))
        layer = open_table(path, role)
    source = project_layers(project)
    found = source.layers.get(role)
    is_found = found is not None and (geopackage_of(found), table_name(found)) == (path, role)
    if project.mapLayer(layer.id()) is None and (role in _SHOWN_ROLES or not is_found):
        layer_tree.add_to_plan(project, source.layers, layer, role)
    if project.mapLayer(layer.id()) is not None:
        assign_role(project, role, layer)
    LATEST.mark_stale()


def _unload(project: QgsProject, layer: QgsVectorLayer) -> None:
    if layer.isModified():
        raise MoorCheckError(
            tr('Layer "{layer}" has unsaved edits. Save or discard them first.', layer=layer.name())
        )
    project.removeMapLayer(layer.id())


def read_settings(source: PlanLayers) -> Mapping[str, str]:
    """The settings as text, not yet checked, so that a bad one can be shown and mended."""
    if "settings" not in source.layers:
        return source.project_settings
    reader = FeatureReader("settings", source.layers["settings"], source.mapped_fields("settings"))
    return stored_values(reader.read().layer())


def store_settings(project: QgsProject, settings: Settings) -> None:
    """In the plan's settings table where it has one, and else in the project.

    They are never in both, so QGIS and the command line read the same from the same file.
    """
    source = project_layers(project)
    values = {key: format_value(value) for key, value in settings.portable().items()}
    if values != read_settings(source):
        LATEST.mark_stale()
        if "settings" in source.layers:
            fill(source.layers["settings"], settings_table(settings), source.field_map("settings"))
    save_settings(project, {} if "settings" in source.layers else values)
