"""Which layer has which role.

The user's choice comes first, then a layer of the project with a known name, then a table of the
plan's GeoPackage that was not loaded. So a file gives the same plan here as on the command line,
whichever of its layers were dragged in.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from ...engine.doors.basics import ASSUMPTION, WARNING, MoorCheckError, Note, tr
from ...engine.doors.plans import (
    BATHYMETRY,
    CHECKED_ROLES,
    NOT_INPUT,
    RASTER_NAMES,
    WIND_TABLES,
    LayerMap,
    guess_field_map,
    guess_role,
    may_be_berths,
    simplified,
)
from .choices import Choice, reviewed_layers, saved_choices, saved_settings
from .remembered import remembered_map
from .sources import (
    OUTPUT_PROPERTY,
    file_of,
    geopackage_of,
    is_empty_layer,
    open_layer,
    table_name,
    tables_in,
)

RASTER_ROLE = BATHYMETRY
SURVEY_ROLES = (RASTER_ROLE, "soundings", "contours")
WIND_ROLES = tuple(table.name for table in WIND_TABLES)


@dataclass
class PlanLayers:
    """For the main thread only. A layer need not be in the project."""

    layers: dict[str, QgsMapLayer] = field(default_factory=dict)  # by role
    choices: Mapping[str, Choice] = field(default_factory=dict)
    project_settings: Mapping[str, str] = field(default_factory=dict)
    rivals: dict[str, list[str]] = field(default_factory=dict)  # names, by contested role
    notes: list[Note] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # layers that may belong, but have no role
    unreviewed: list[str] = field(default_factory=list)  # those of them that nobody has looked at
    _layer_maps: dict[Path | None, LayerMap] = field(default_factory=dict)
    _tables: dict[Path, dict[str, tuple[str, str]]] = field(default_factory=dict)

    @property
    def geopackage(self) -> Path | None:
        """The plan's own file: the one GeoPackage that its drawing comes from."""
        drawn = (layer for role, layer in self.layers.items() if role in CHECKED_ROLES)
        files = {geopackage_of(layer) for layer in drawn} - {None}
        return files.pop() if len(files) == 1 else None

    def mapped_fields(self, role: str) -> dict[str, str]:
        """What the user mapped, in this project or before the plan was exported."""
        layer, choice = self.layers[role], self.choices.get(role)
        chosen = choice.field_map if choice and choice.layer_id == layer.id() else {}
        stored = self._remembered(file_of(layer))
        is_stored = table_name(layer) in stored.layers.get(role, ())
        return {**(stored.fields.get(role, {}) if is_stored else {}), **chosen}

    def field_map(self, role: str) -> dict[str, str]:
        """The same with the guesses, for what is shown."""
        guessed = guess_field_map(role, self.layers[role].fields().names())
        return {**guessed, **self.mapped_fields(role)}

    def role_of(self, name: str, path: Path | None, is_raster: bool) -> str | None:
        if is_raster:
            return RASTER_ROLE if simplified(name) in RASTER_NAMES else None
        stored = self._remembered(path).layers
        return next((role for role in stored if name in stored[role]), None) or guess_role(name)

    def role_of_layer(self, layer: QgsMapLayer) -> str | None:
        is_raster = isinstance(layer, QgsRasterLayer)
        in_file = self.role_of(table_name(layer), file_of(layer), is_raster)
        return in_file or self.role_of(layer.name(), None, is_raster)

    def offer(self, role: str, candidates: Sequence[QgsMapLayer]) -> None:
        """Give the role to the only candidate. Several are left for the user to choose from."""
        filled = [layer for layer in candidates if not is_empty_layer(layer)] or candidates[:1]
        if len(filled) == 1:
            self.layers[role] = filled[0]
        else:
            self.rivals[role] = [layer.name() for layer in filled]

    def tables_in(self, path: Path) -> dict[str, tuple[str, str]]:
        """Each file is listed once, since that is slow."""
        if path not in self._tables:
            self._tables[path] = tables_in(path)
        return self._tables[path]

    def _remembered(self, path: Path | None) -> LayerMap:
        if path not in self._layer_maps:
            self._layer_maps[path] = remembered_map(path, self.tables_in)
        return self._layer_maps[path]

    def refuse_doubts(self) -> None:
        for role, names in self.rivals.items():
            raise MoorCheckError(
                tr(
                    "More than one layer could hold the {role}: {layers}. Choose one in Settings.",
                    role=role,
                    layers=", ".join(names),
                )
            )
        berths = ", ".join(filter(may_be_berths, self.unreviewed))
        if berths:
            raise MoorCheckError(
                tr(
                    "These layers may hold berths, whose boats would load the moorings: {layers}. "
                    "Add them to the project if they are not in it, and review the roles in "
                    "Settings. Merge berths that are in several layers into one.",
                    layers=berths,
                )
            )
        for layer in self.layers.values():
            if not layer.isValid():
                raise MoorCheckError(
                    tr(
                        'Layer "{layer}" could not be read. Check its source, and reload it.',
                        layer=layer.name(),
                    )
                )


def project_layers(project: QgsProject) -> PlanLayers:
    choices = saved_choices(project)
    plan = PlanLayers(choices=choices, project_settings=saved_settings(project))
    for role, choice in choices.items():
        if project.mapLayer(choice.layer_id) is not None:
            plan.layers[role] = project.mapLayer(choice.layer_id)
    for role, candidates in _candidates(project, plan).items():
        if _is_open(plan, role):
            plan.offer(role, candidates)
        else:
            plan.left_out += [layer.name() for layer in candidates if not is_empty_layer(layer)]
    _note_strangers(project, plan)
    if plan.geopackage is not None:
        _add_tables(plan, plan.geopackage)
    for role, choice in choices.items():
        if choice.layer_id and role not in plan.layers:
            text = tr(
                "The layer that held the {role} has been removed from the project.", role=role
            )
            plan.notes.append(Note(WARNING, text, role))
    return plan


def file_layers(path: Path) -> PlanLayers:
    plan = PlanLayers()
    _add_tables(plan, path)
    plan.unreviewed = plan.left_out
    if not plan.layers and not plan.rivals:
        raise MoorCheckError(
            tr("{file} cannot be read, or holds no layer of a plan. Check the path.", file=path)
        )
    return plan


def _is_open(plan: PlanLayers, role: str) -> bool:
    """Whether the role has no layer yet, and the user has not asked for none."""
    declined = role in plan.choices and not plan.choices[role].layer_id
    return role not in plan.layers and role not in plan.rivals and not declined


def _candidates(project: QgsProject, plan: PlanLayers) -> dict[str, list[QgsMapLayer]]:
    """The project's layers by the role that their name suggests, without those of other plans."""
    taken = {layer.source() for layer in plan.layers.values()}
    by_source = {  # of two views of one table, the one with unsaved edits stands
        layer.source(): layer
        for layer in sorted(project.mapLayers().values(), key=lambda layer: layer.isEditable())
        if isinstance(layer, (QgsVectorLayer, QgsRasterLayer))
        and not layer.customProperty(OUTPUT_PROPERTY)
        and layer.source() not in taken
    }
    named = defaultdict(list)
    for layer in by_source.values():
        role = plan.role_of_layer(layer)
        if role is not None:
            named[role].append(layer)
    other_plans = {
        geopackage_of(layer)
        for role in CHECKED_ROLES
        if role in plan.layers
        for layer in named[role]
    } - {None, *map(geopackage_of, plan.layers.values())}
    kept = {
        r: [x for x in found if geopackage_of(x) not in other_plans] for r, found in named.items()
    }
    return {role: found for role, found in kept.items() if found}


def _note_strangers(project: QgsProject, plan: PlanLayers) -> None:
    """A layer without a role could hold the boats. Settings must show it before it is trusted."""
    reviewed, strangers = reviewed_layers(project), _strangers(project, plan)
    plan.unreviewed += [layer.name() for layer in strangers if layer.id() not in reviewed]
    seen = [layer.name() for layer in strangers if layer.id() in reviewed]
    plan.left_out += [*plan.unreviewed, *filter(may_be_berths, seen)]
    names = ", ".join(name for name in seen if not may_be_berths(name))
    if names:
        text = tr("These layers have no role, so they were not read: {layers}.", layers=names)
        plan.notes.append(Note(ASSUMPTION, text))


def _strangers(project: QgsProject, plan: PlanLayers) -> list[QgsVectorLayer]:
    known = {layer.id() for layer in plan.layers.values()}
    return [
        layer
        for layer in project.layerTreeRoot().layerOrder()
        if isinstance(layer, QgsVectorLayer)
        and layer.id() not in known
        and not layer.customProperty(OUTPUT_PROPERTY)
        and table_name(layer).lower() not in NOT_INPUT
        and not plan.role_of_layer(layer)
        and not is_empty_layer(layer)
    ]


def _add_tables(plan: PlanLayers, path: Path) -> None:
    """Fill the open roles from a file, without mixing two stations' wind or two surveys."""
    foreign = {role for role, layer in plan.layers.items() if geopackage_of(layer) != path}
    closed = [r for group in (WIND_ROLES, SURVEY_ROLES) if foreign & set(group) for r in group]
    loaded = {table_name(layer) for role, layer in plan.layers.items() if role not in foreign}
    named = defaultdict(list)
    for name, (source, provider) in plan.tables_in(path).items():
        role = plan.role_of(name, path, provider == "gdal")
        if role in closed or name in loaded or name.lower() in NOT_INPUT:
            continue
        layer = open_layer(name, source, provider)
        if role is not None and _is_open(plan, role):
            named[role].append(layer)
        elif not is_empty_layer(layer):
            plan.left_out.append(name)
    for role, candidates in named.items():
        plan.offer(role, candidates)
