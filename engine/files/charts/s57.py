"""An electronic chart in IHO S-57. GDAL applies the updates that lie beside the cell."""

from __future__ import annotations

from pathlib import Path

from shapely.geometry import Point

from ...design.docks import FIXED
from ...language import tr
from ...notes import ASSUMPTION, WARNING, Note
from ..gdal_io import binding
from .place import Feature, Place, layer_features

_PIER = 4  # CATSLC
_SUBMERGED = (3, 4, 5)  # WATLEV: always under water, covers and uncovers, awash
_RUINED = 2  # CONDTN
_FIXED_MOORINGS = (1, 2, 5)  # CATMOR: dolphin, deviation dolphin, post or pile


def read_s57(path: Path) -> Place:
    present = binding().layer_names(path)
    if "DSID" not in present:
        raise OSError("not S-57")

    def read(*names: str) -> list[Feature]:
        return [found for name in names if name in present for found in layer_features(path, name)]

    place = Place(path, notes=_edition_notes(path))
    place.structures = [
        *(_named(pontoon) for pontoon in read("PONTON")),
        *(_shore_construction(built) for built in read("SLCONS")),
        *(_named(hulk, kind=FIXED) for hulk in read("HULKES", "FLODOC")),
    ]
    dolphins = [found for found in read("MORFAC") if found.cells.get("CATMOR") in _FIXED_MOORINGS]
    place.piles = [_named(pile) for pile in (*read("PILPNT"), *dolphins)]
    place.land = [_named(land) for land in read("LNDARE")]
    place.soundings = [Feature(found.shape, {}) for found in read("SOUNDG")]
    place.contours = [
        Feature(shape, {"depth_m": cells["VALDCO"]})
        for shape, cells in read("DEPCNT")
        if "VALDCO" in cells
    ]
    place.depth_areas = [
        _named(area, depth_m=area.cells["DRVAL1"], depth_max=area.cells.get("DRVAL2"))
        for area in read("DEPARE", "DRGARE")
        if area.shape.area and "DRVAL1" in area.cells
    ]
    for shape, cells in read("OBSTRN", "UWTROC", "WRECKS"):
        if shape.geom_type == "Point" and "VALSOU" in cells:
            place.soundings.append(Feature(Point(shape.x, shape.y, cells["VALSOU"]), {}))
        else:
            place.hazards.append(Feature(shape, {}))
    return place


def _named(feature: Feature, **cells: object) -> Feature:
    return Feature(feature.shape, {"name": feature.cells.get("OBJNAM"), **cells})


def _shore_construction(built: Feature) -> Feature:
    """Charts give many floating fingers as piers, so what a pier is depends on what it touches."""
    cells = built.cells
    is_standing = cells.get("WATLEV") not in _SUBMERGED and cells.get("CONDTN") != _RUINED
    if cells.get("CATSLC") == _PIER and is_standing:
        return _named(built, is_pier=True)
    return _named(built, kind=FIXED)


def _edition_notes(path: Path) -> list[Note]:
    about = {
        column.name: column.cells[0] for column in binding().read_records(path, "DSID").columns
    }
    applied = int(about["DSID_UPDN"] or 0)
    text = tr(
        "Chart {file} was read in edition {edition}, with its updates to number {update}. Depths "
        "are from the chart's datum, so give water.high and water.low from that datum too.",
        file=path.name,
        edition=about["DSID_EDTN"],
        update=applied,
    )
    notes = [Note(ASSUMPTION, text)]
    updates = (file for file in path.parent.glob("*.[0-9][0-9][0-9]") if file.stem == path.stem)
    left = sorted(file.name for file in updates if int(file.suffix[1:]) > applied)
    if left:
        text = tr(
            "The chart's updates {files} were not applied, as number {missing} is missing or "
            "damaged. Copy it beside the chart.",
            files=", ".join(left),
            missing=applied + 1,
        )
        notes.append(Note(WARNING, text))
    return notes
