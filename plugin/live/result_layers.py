"""The layers on which the latest results are drawn."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer

from ...engine.plan.schema import CHECKED_ROLES, OUTPUT_ROLES
from ..latest import LATEST
from ..reading.sources import OUTPUT_PROPERTY, geopackage_of, table_name


def result_layers(project: QgsProject) -> dict[str, QgsVectorLayer]:
    """By role. Where a layer could not be written, its temporary copy stands for it."""
    read = {role: project.mapLayer(LATEST.layer_ids.get(role, "")) for role in CHECKED_ROLES}
    layers = {role: layer for role, layer in read.items() if layer is not None}
    files = {geopackage_of(layer) for layer in layers.values()} - {None}
    copies = {}
    for layer in project.mapLayers().values():
        if layer.customProperty(OUTPUT_PROPERTY):
            copies[layer.customProperty(OUTPUT_PROPERTY)] = layer
        elif table_name(layer) in OUTPUT_ROLES and geopackage_of(layer) in files:
            layers[table_name(layer)] = layer
    return {**layers, **copies}
