"""What a GeoPackage holds, asked of SQLite itself, which sees the tables that GDAL does not."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection
from contextlib import closing
from pathlib import Path, PurePath
from urllib.parse import quote

from ..errors import MoorCheckError
from ..language import tr
from ..plan.schema import OUTPUT_ROLES, ROLES
from .plans.layer_map import CAUTION, LAYER_MAP

BATHYMETRY = "bathymetry"  # the name of a plan's raster
_PLAN_TABLES = {*ROLES, *OUTPUT_ROLES, BATHYMETRY, LAYER_MAP, CAUTION, "layer_styles"}
_HOUSEKEEPING = ("gpkg_", "rtree_", "sqlite_")
_MOST_NAMED = 12


def sqlite_uri(path: PurePath) -> str:
    """Of an absolute path. `as_uri` names a network share's host, which SQLite refuses."""
    text = path.as_posix().replace("//?/UNC/", "//", 1).removeprefix("//?/")
    from_root = text if text.startswith("/") else f"/{text}"
    return f"file://{quote(from_root, safe='/:', errors='surrogateescape')}"


def layer_kinds(path: Path) -> dict[str, str]:
    """The kind of data in each layer, by name. Raises sqlite3.Error if the file is damaged."""
    return dict(_rows(path, "SELECT table_name, data_type FROM gpkg_contents"))


def refuse_losing_tables(path: Path | str, replaceable: Collection[str] | None = None) -> None:
    """Refuse to replace a GeoPackage that holds more than a plan, or than `replaceable` tables."""
    path = Path(path)
    if path.suffix.lower() != ".gpkg" or not path.is_file():
        return
    try:
        tables = _tables(path)
    except sqlite3.Error:
        raise MoorCheckError(
            tr(
                "{path} exists, and what it holds cannot be read. "
                "Choose another name, or delete that file.",
                path=str(path),
            )
        ) from None
    if replaceable is None:
        replaceable = _PLAN_TABLES if _is_plan(path) else ()
    lost = [name for name in tables if name not in replaceable]
    if lost:
        raise MoorCheckError(
            tr(
                "{path} holds tables that would be lost if it were replaced: {tables}. "
                "Choose another name.",
                path=str(path),
                tables=", ".join(lost[:_MOST_NAMED] + ["…"] * (len(lost) > _MOST_NAMED)),
            )
        )


def _tables(path: Path) -> list[str]:
    rows = _rows(path, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    return sorted(name for (name,) in rows if not name.startswith(_HOUSEKEEPING))


def _is_plan(path: Path) -> bool:
    """Names cannot tell: a surveyor's file has soundings and contours too."""
    try:
        return bool(_rows(path, "SELECT 1 FROM settings WHERE key = 'format_version'"))
    except sqlite3.Error:
        return False


def _rows(path: Path, query: str) -> list[tuple]:
    # Unless it is told that nobody is writing, SQLite may leave a -wal file beside the user's,
    # and fails where the folder is read-only.
    path = path.resolve()
    is_in_use = any(Path(f"{path}-{journal}").exists() for journal in ("wal", "journal"))
    uri = f"{sqlite_uri(path)}?mode=ro&immutable={int(not is_in_use)}"
    with closing(sqlite3.connect(uri, uri=True)) as database:
        return database.execute(query).fetchall()
