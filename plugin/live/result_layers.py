"""The layers on which the latest results are drawn."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

from ...engine.doors.plans import CHECKED_ROLES, OUTPUT_ROLES
from ..latest import LATEST
from ..reading.sources import OUTPUT_PROPERTY, geopackage_of, table_name


def result_layers(project: QgsProject) -> dict[str, QgsVectorLayer]:
    """By role. Where a layer could not be written, its temporary copy stands for it."""
    read = {role: project.mapLayer(LATEST.layer_ids.get(role, "")) for role in CHECKED_ROLES}
    layers = {role: layer for role, layer in read.items() if layer is not None}
    stored, copies = {}, {}
    for layer in project.mapLayers().values():
        if layer.customProperty(OUTPUT_PROPERTY):
            copies[layer.customProperty(OUTPUT_PROPERTY)] = layer
        elif _is_stored_output(layer, layers.values()):
            stored[table_name(layer)] = layer
    return {**layers, **stored, **copies}


def _is_stored_output(layer: QgsMapLayer, plan: Iterable[QgsMapLayer]) -> bool:
    """The first test spares most layers the others, which go to the disk."""
    return (
        any(role in layer.source() for role in OUTPUT_ROLES)
        and table_name(layer) in OUTPUT_ROLES
        and geopackage_of(layer) in set(map(geopackage_of, plan)) - {None}
    )
