"""S-57 charts and OpenStreetMap extracts, as the layers of a plan."""

from __future__ import annotations

from pathlib import Path

from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from ...errors import MoorCheckError
from ...language import tr
from ...plan.frame import coordinate_paths
from ..plans.sources import Source
from ..text.text_file import refuse_unreadable
from .layers import plan_sources, site_sources
from .osm import read_osm
from .place import Place
from .s57 import read_s57

_READERS = {".000": read_s57, ".osm": read_osm, ".pbf": read_osm}


def chart_file(path: Path) -> Path | None:
    """The chart that a path stands for: itself, the cell of an update, or a folder's only cell."""
    if path.is_dir():
        cells = sorted(path.glob("*.000"))
        if len(cells) > 1:
            names = ", ".join(cell.name for cell in cells)
            raise MoorCheckError(
                tr("{path} holds several charts: {names}. Name one.", path=str(path), names=names)
            )
        return cells[0] if cells else None
    if path.suffix.lower() in _READERS:
        return path
    is_update = len(path.suffix) == 4 and path.suffix[1:].isdigit()
    return path.with_suffix(".000") if is_update and path.with_suffix(".000").is_file() else None


def chart_plan(path: Path, extent: BaseGeometry | None) -> list[Source]:
    """The marina within an extent in degrees, with the land and the depths around it."""
    return plan_sources(_read(path), extent)


def chart_site(path: Path, window: BaseGeometry | None = None) -> list[Source]:
    """The land and the depths alone, for a plan that is drawn elsewhere."""
    return site_sources(_read(path), window)


def chart_outlines(path: Path) -> list[BaseGeometry]:
    """Lines in degrees, of the shore and of every structure, by which a user finds a marina."""
    place = _read(path)
    features = (*place.land, *place.coastlines, *place.waters, *place.structures)
    paths = (vertices for feature in features for vertices in coordinate_paths(feature.shape))
    return [LineString(vertices) for vertices in paths if len(vertices) > 1]


def _read(path: Path) -> Place:
    refuse_unreadable(path)
    try:
        return _READERS[path.suffix.lower()](path)
    except OSError as cause:
        raise MoorCheckError(
            tr(
                "{file} cannot be read as a chart ({cause}). Give an S-57 cell that is not "
                "encrypted, or an OpenStreetMap extract.",
                file=path.name,
                cause=str(cause).rstrip(". ")[:200],
            )
        ) from None
