"""Where a layer comes from, and what else its file holds."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer

# A layer that shows results, and is never an input, has its role in this custom property.
OUTPUT_PROPERTY = "moorcheck/output"


def file_of(layer: QgsMapLayer) -> Path | None:
    path = _source_parts(layer).get("path")
    return Path(path).resolve() if path else None


def geopackage_of(layer: QgsMapLayer) -> Path | None:
    path = file_of(layer)
    return path if path is not None and path.suffix.lower() == ".gpkg" else None


def table_name(layer: QgsMapLayer) -> str:
    """The layer's name in its file, which renaming it in the project does not change."""
    path = file_of(layer)
    return _source_parts(layer).get("layerName") or (path.stem if path else "")


def tables_in(path: Path) -> dict[str, tuple[str, str]]:
    """The (source, provider) of each layer in a file, by name."""
    found = QgsProviderRegistry.instance().querySublayers(str(path))
    return {
        sublayer.name(): (sublayer.uri(), sublayer.providerKey())
        for sublayer in found
        if sublayer.providerKey() in ("ogr", "gdal")
    }


def open_layer(name: str, source: str, provider: str) -> QgsMapLayer:
    if provider == "gdal":
        return QgsRasterLayer(source, name, provider)
    return QgsVectorLayer(source, name, provider)


def open_table(path: Path, name: str) -> QgsVectorLayer:
    return QgsVectorLayer(f"{path}|layername={name}", name, "ogr")


def loaded_table(project: QgsProject, path: Path, name: str) -> QgsVectorLayer | None:
    """The project's layer that shows a table of a GeoPackage."""
    layers = project.mapLayers().values()
    return next((x for x in layers if (geopackage_of(x), table_name(x)) == (path, name)), None)


def filter_of(layer: QgsMapLayer) -> str:
    """What hides features of a layer's source: its filter, or the one geometry type it shows."""
    if not isinstance(layer, QgsVectorLayer):
        return ""
    is_mixed = "uniqueGeometryType=yes" not in layer.source()
    kind = _source_parts(layer).get("geometryType") if is_mixed and file_of(layer) else None
    return layer.subsetString() or (f"geometrytype={kind}" if kind else "")


def has_results(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.fields().lookupField("r_status") >= 0


def is_empty_layer(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.featureCount() == 0


def _source_parts(layer: QgsMapLayer) -> dict[str, str]:
    return _decoded(layer.providerType(), layer.source())


@lru_cache(maxsize=1024)
def _decoded(provider: str, source: str) -> dict[str, str]:
    """It takes a millisecond, and each edit asks hundreds of times."""
    return QgsProviderRegistry.instance().decodeUri(provider, source)
