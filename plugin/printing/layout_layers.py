"""The layers of the printed anchoring plan: blocks by type, chains by diameter, and faults."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from itertools import cycle
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo
from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from ...engine.doors.basics import tr, translatable
from ...engine.doors.exports import STATUS_COLOURS, MapGrid, Shape, plan_shapes
from ...engine.doors.plans import (
    CHECKED_ROLES,
    FAIL,
    OUTPUT_ROLES,
    PASS,
    ROLES,
    STATUSES,
    UNCHECKED,
    Column,
    Records,
    binding,
    coordinate_paths,
)
from ...engine.doors.results import Results

Feature = tuple[Shape, BaseGeometry]

SHORE = "land"
_FROM_THE_TOP = (
    *(FAIL, UNCHECKED, "fittings", "buoys", "piles", "anchors", "chains", "ropes"),
    *("pontoons", "moorings", "swing_circles", "berths", SHORE),
)
# No red among them: that is for what fails.
_KIND_COLOURS = ("#0b6fb0", "#e69f00", "#009e73", "#7b3294", "#56b4e9", "#6b4a2b", "#222222")
_LABEL_SIZES = {
    "pontoons": 10,
    "anchors": 5.5,
    "buoys": 6,
    "piles": 5.5,
    "fittings": 5,
    "berths": 3.5,
}  # pt


def layout_layers(results: Results, grid: MapGrid, path: Path) -> list[QgsVectorLayer]:
    """Topmost first. Their features are written to a new GeoPackage at `path`."""
    tables: dict[tuple[str, str], list[Feature]] = defaultdict(list)
    shore = coordinate_paths(results.analysis.situation.marina.land.area)
    shapes = [*plan_shapes(results), *(Shape(SHORE, "", PASS, 0, LineString(p)) for p in shore)]
    for shape, geometry in zip(shapes, grid.geometries([shape.geometry for shape in shapes])):
        if geometry is None:
            continue
        tables[shape.role, geometry.geom_type].append((shape, geometry))
        if shape.status != PASS and shape.role in CHECKED_ROLES:
            tables[shape.status, "Point"].append((shape, geometry.centroid))
    order = sorted(tables, key=lambda table: _FROM_THE_TOP.index(table[0]))
    for content, kind in order:
        records = _records(tables[content, kind], grid.crs, kind)
        binding().write_records(path, "GPKG", f"{content}_{kind.lower()}", records, {})
    return [_layer(path, *table, tables[table]) for table in order]


def text_format(size: float, bold: bool = False, colour: str = "#1c2329") -> QgsTextFormat:
    font = QFont(QFontInfo(QFont("Arial")).family())  # QGIS warns of one that is not installed
    font.setBold(bold)
    text = QgsTextFormat()
    text.setFont(font)
    text.setSize(size)
    text.setColor(QColor(colour))
    return text


def _records(features: list[Feature], crs: str, kind: str) -> Records:
    columns = [
        Column(field, str, [getattr(shape, field) for shape, _ in features])
        for field in ("name", "kind", "status")
    ]
    wkb = [geometry.wkb for _, geometry in features]
    return Records(range(1, len(features) + 1), columns, wkb, crs, kind)


def _layer(path: Path, content: str, kind: str, features: list[Feature]) -> QgsVectorLayer:
    title = STATUSES.get(content) or {**ROLES, **OUTPUT_ROLES}[content].alias
    if content == "pontoons":  # in the legend, it also heads the layers under it
        title = translatable("Structures and berths")
    layer = QgsVectorLayer(f"{path}|layername={content}_{kind.lower()}", tr(title), "ogr")
    kinds = sorted({shape.kind for shape, _ in features}, key=_by_size)
    if content in STATUSES or kinds == [""]:
        layer.setRenderer(QgsSingleSymbolRenderer(_symbol(content, kind, "", _KIND_COLOURS[0])))
    else:
        categories = [
            QgsRendererCategory(name, _symbol(content, kind, name, colour), name)
            for name, colour in zip(kinds, cycle(_KIND_COLOURS))
        ]
        layer.setRenderer(QgsCategorizedSymbolRenderer("kind", categories))
    if content in _LABEL_SIZES:
        layer.setLabeling(_labels(content))
        layer.setLabelsEnabled(True)
    return layer


def _by_size(kind: str) -> tuple[float, str]:
    """Puts "7 t" before "10 t"."""
    size = re.search(r"\d+([.,]\d+)?", kind)
    return float(size[0].replace(",", ".")) if size else math.inf, kind


def _symbol(content: str, geometry: str, kind: str, colour: str) -> QgsSymbol:
    if content in STATUSES:
        ring = {"name": "circle" if content == FAIL else "diamond", "size": "7"}
        edge = {"outline_color": STATUS_COLOURS[content][0], "outline_width": "0.6"}
        return QgsMarkerSymbol.createSimple({**ring, **edge, "color": "0,0,0,0"})
    if geometry == "Point":
        shape = "circle" if content in ("buoys", "piles") else "triangle"
        return QgsMarkerSymbol.createSimple({"name": shape, "size": "2", "color": colour})
    if geometry == "LineString":
        pens = {"chains": (colour, "0.3"), SHORE: ("#a8955c", "0.3")}
        ink, width = pens.get(content, ("#9fb0ba", "0.1"))
        return QgsLineSymbol.createSimple({"color": ink, "width": width})
    fill, ink, width = {
        "anchors": (colour, "#1c2329", "0.15"),
        "pontoons": ("#c9d3da" if kind == tr("Floating pontoon") else "#e4ddcf", "#46586a", "0.3"),
    }.get(content, ("0,0,0,0", "#9fb0ba", "0.12"))
    return QgsFillSymbol.createSimple({"color": fill, "outline_color": ink, "outline_width": width})


def _labels(role: str) -> QgsVectorLayerSimpleLabeling:
    text = text_format(
        _LABEL_SIZES[role], role == "pontoons", "#6b7a85" if role == "berths" else "#1c2329"
    )
    halo = text.buffer()
    halo.setEnabled(role != "berths")
    halo.setSize(0.4)
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = "name"
    settings.setFormat(text)
    settings.priority = {"anchors": 10, "berths": 1}.get(role, 7)
    inside = role in ("pontoons", "berths")
    settings.placement = (
        QgsPalLayerSettings.Placement.Free if inside else QgsPalLayerSettings.Placement.AroundPoint
    )
    settings.dist = 0 if inside else 3
    obstacles = settings.obstacleSettings()
    obstacles.setIsObstacle(role == "anchors")
    return QgsVectorLayerSimpleLabeling(settings)
