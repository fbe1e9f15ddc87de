"""The layers that a file or a folder offers, found without reading their features."""

from __future__ import annotations

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Callable

from ...errors import MoorCheckError
from ...language import tr
from ...notes import Note
from ...plan.layer import to_geometry
from ...plan.role_names import guess_role, may_be_own_table, simplified
from ..cad.cad_layers import split_cad_layers
from ..cad.dxf_groups import copy_for_gdal
from ..gdal_io import binding
from ..gdal_io.records import Records
from ..geopackage import BATHYMETRY, layer_kinds
from ..text.text_file import MAX_FILE_BYTES, detect_encoding, refuse_unreadable
from .layer_map import LAYER_MAP
from .plan_tables import table_records

VECTOR, TEXT, RASTER = "vector", "text", "raster"
RASTER_NAMES = (BATHYMETRY, "batimetria")
_JSON_SUFFIXES = (".geojson", ".json")
_VECTOR_SUFFIXES = (".gpkg", ".shp", ".dbf", ".dxf", ".fgb", *_JSON_SUFFIXES)
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".xyz", ".dat", ".pts", ".xlsx")
_FOLDER_RASTER_SUFFIXES = (".tif", ".tiff", ".asc")
_MAX_GEOPACKAGE_BYTES = 50_000_000_000  # it is read by layer and by window, never whole


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    path: Path
    kind: str  # VECTOR, TEXT or RASTER
    read: Callable[[], Records]  # not for a raster
    count: int | None = None  # of features, where that is known
    notes: tuple[Note, ...] = ()  # to be shown if it is used

    @property
    def label(self) -> str:
        return self.path.name if self.name == self.path.stem else f"{self.name} ({self.path.name})"


def find_sources(path: Path) -> list[Source]:
    if path.is_dir():
        return [source for file in folder_files(path) for source in find_sources(file)]
    suffix = path.suffix.lower()
    if suffix == ".dwg":
        raise MoorCheckError(tr("{file} cannot be read. Save it as DXF.", file=path.name))
    if suffix in _VECTOR_SUFFIXES:
        refuse_unreadable(path, _MAX_GEOPACKAGE_BYTES if suffix == ".gpkg" else MAX_FILE_BYTES)
        _refuse_lost_attributes(path)
        return _vector_sources(path)
    if not path.is_file():
        refuse_unreadable(path)
    kind = TEXT if suffix in _TEXT_SUFFIXES or _is_point_list(path) else RASTER
    return [Source(path.stem, path, kind, partial(table_records, path))]


def folder_files(folder: Path) -> list[Path]:
    """The files that make up a plan. A GeoPackage that we wrote there is a plan of its own."""
    files = sorted(f for f in folder.iterdir() if f.is_file() and not f.name.startswith("."))
    shapefiles = {file.stem for file in files if file.suffix.lower() == ".shp"}

    def belongs(file: Path) -> bool:
        suffix = file.suffix.lower()
        if suffix == ".dbf":
            return file.stem not in shapefiles
        if suffix == ".gpkg":
            return LAYER_MAP not in _geopackage_contents(file)
        if suffix in (*_TEXT_SUFFIXES, ".json"):
            is_named = guess_role(file.stem) is not None or may_be_own_table(file.stem)
            return is_named or _holds_features(file)
        if suffix in _FOLDER_RASTER_SUFFIXES:
            return simplified(file.stem) in RASTER_NAMES
        return suffix in _VECTOR_SUFFIXES

    return list(filter(belongs, files))


def _refuse_lost_attributes(path: Path) -> None:
    """GDAL reads such a shapefile as bare shapes, and defaults would stand in for its values."""
    has_table = any(path.with_suffix(suffix).is_file() for suffix in (".dbf", ".DBF"))
    if path.suffix.lower() == ".shp" and not has_table:
        raise MoorCheckError(
            tr("{file} lacks its .dbf file, which holds its fields. Copy it too.", file=path.name)
        )


def _is_point_list(path: Path) -> bool:
    """An .asc file is a grid only if it begins as one. Echo sounders use that ending too."""
    if path.suffix.lower() != ".asc":
        return False
    with path.open("rb") as stream:
        return b"cols" not in stream.read(4096).lower()


def _holds_features(file: Path) -> bool:
    with file.open("rb") as stream:
        return b'"Feature' in stream.read(4096).replace(b"\0", b"")


def _vector_sources(path: Path) -> list[Source]:
    contents = _geopackage_contents(path) if path.suffix.lower() == ".gpkg" else {}
    sources = [
        Source(name, path, RASTER, partial(_read, path, name))
        for name, content in contents.items()
        if content == "2d-gridded-coverage"
    ]
    if contents and not {"features", "attributes"} & set(contents.values()):
        return sources
    if path.suffix.lower() == ".dxf":
        return _cad_sources(path)
    with _readable(path) as readable:
        counts = binding().count_features(readable)
    for name, count in counts.items():
        by_file = not contents and (guess_role(path.stem) or not guess_role(name))
        title = path.stem if by_file else name
        sources.append(Source(title, path, VECTOR, partial(_read, path, name), count))
    return sources


def _cad_sources(path: Path) -> list[Source]:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / path.name
        try:
            inserts = copy_for_gdal(path, copy)
        except ValueError as cause:
            raise _unreadable(path, cause) from None
        drawing = _read(copy, "entities")
    return [
        Source(name, path, VECTOR, partial(replace, records), len(records.ids), notes)
        for name, records, notes in split_cad_layers(drawing, inserts)
    ]


def _geopackage_contents(path: Path) -> dict[str, str]:
    try:
        return layer_kinds(path)
    except sqlite3.Error as cause:
        raise _unreadable(path, cause) from None


def _read(path: Path, name: str) -> Records:
    with _readable(path) as readable:
        records: Records = binding().read_records(readable, name)
    if "Undefined" in records.crs[:30] or _is_projected_json(path, records):
        return replace(records, crs="")
    return records


def _is_projected_json(path: Path, records: Records) -> bool:
    """GeoJSON that states no CRS is taken for degrees by GDAL, even where it cannot be."""
    if path.suffix.lower() not in _JSON_SUFFIXES:
        return False
    in_degrees = records.crs.startswith(("GEOG", "EPSG:4326", "EPSG:4979", "OGC:CRS84"))
    shapes = [shape for shape in map(to_geometry, (records.wkb or [])[:20]) if shape]
    return in_degrees and bool(shapes) and all(max(map(abs, s.bounds)) > 360 for s in shapes)


@contextmanager
def _readable(path: Path) -> Iterator[Path]:
    """The file as GDAL can read it, which for GeoJSON means in UTF-8."""
    try:
        encoding = detect_encoding(path) if path.suffix.lower() in _JSON_SUFFIXES else "utf-8"
        if encoding == "utf-8":
            yield path
            return
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder) / path.name
            copy.write_text(path.read_text(encoding, errors="replace"), encoding="utf-8")
            yield copy
    except OSError as cause:
        raise _unreadable(path, cause) from None


def _unreadable(path: Path, cause: Exception) -> MoorCheckError:
    return MoorCheckError(
        tr(
            "{file} is damaged or incomplete ({cause}). Copy or export it again.",
            file=path.name,
            cause=str(cause).replace(str(path), path.name).rstrip(". ")[:200],
        )
    )
