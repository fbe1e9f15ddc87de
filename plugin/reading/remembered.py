"""The roles and field mappings that an exported plan carries in its `layer_map` table."""

from __future__ import annotations

from collections.abc import Container
from pathlib import Path
from typing import Callable

import pandas as pd
from qgis.core import QgsVectorLayer

from ...engine.doors.plans import LAYER_MAP, LayerMap
from .features import plain_value
from .sources import open_table


def remembered_map(path: Path | None, tables_in: Callable[[Path], Container[str]]) -> LayerMap:
    """From inside a GeoPackage, or from beside a shapefile."""
    suffix = "" if path is None else path.suffix.lower()
    if path is not None and suffix == ".gpkg" and LAYER_MAP in tables_in(path):
        table = open_table(path, LAYER_MAP)
    elif path is not None and suffix in (".shp", ".dbf") and _sidecar(path).exists():
        table = QgsVectorLayer(str(_sidecar(path)), LAYER_MAP, "ogr")
    else:
        return LayerMap()
    rows = [list(map(plain_value, feature.attributes())) for feature in table.getFeatures()]
    return LayerMap.from_table(pd.DataFrame(rows, columns=table.fields().names()))


def _sidecar(path: Path) -> Path:
    return path.with_name(f"{LAYER_MAP}.dbf")
