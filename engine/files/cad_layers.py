"""A DXF's entities, sorted into their CAD layers and rid of annotation."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from ..language import tr
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.layer import to_geometry
from ..plan.role_names import guess_role
from .gdal_io.records import Column, Records

_TEXT = "AcDbText|AcDbMText|AcDbAttribute"
_ANNOTATION = f"{_TEXT}|Dimension|Leader"
_FILL = "AcDbHatch|AcDbTrace"
_LARGEST_SYMBOL = 5.0  # m; a larger CAD block may hold several features


def split_cad_layers(drawing: Records) -> Iterator[tuple[str, Records, tuple[Note, ...]]]:
    """Each CAD layer's name, shapes and notes. A feature is named by its CAD handle."""
    entities = drawing.attributes().reset_index(drop=True)
    if "PaperSpace" in entities:
        entities = entities[~entities["PaperSpace"].fillna(False).astype(bool)]
    for name, layer in entities.groupby("Layer", sort=False):
        classes = layer["SubClasses"].fillna("").astype(str)
        is_block = classes.str.contains("AcDbBlockReference")
        is_text = classes.str.contains(_TEXT) | (layer["Text"].notna() & (classes == ""))
        is_shape = ~is_text & ~classes.str.contains(_ANNOTATION)
        is_shape &= ~(is_block & layer["Text"].notna())
        is_outline = is_shape & ~classes.str.contains(_FILL)
        if guess_role(name) == "soundings" and is_text.all():
            yield name, _records(drawing, layer, {"depth_m": "Text"}), _text_depth_note(name)
        elif is_shape.any():
            kept = layer[is_outline if is_outline.any() else is_shape]
            notes = _left_out_note(name, len(layer) - len(kept))
            yield name, _records(drawing, kept, {"name": "EntityHandle"}), notes


def _records(drawing: Records, entities: pd.DataFrame, fields: dict[str, str]) -> Records:
    rows = entities.index.tolist()
    columns = [Column(field, str, entities[source].tolist()) for field, source in fields.items()]
    shapes = drawing.wkb or []
    wkb = [_without_markings(shapes[row]) for row in rows]
    return Records([drawing.ids[row] for row in rows], columns, wkb)


def _without_markings(wkb: bytes | None) -> bytes | None:
    """A small symbol such as a crossed square, as its outline alone."""
    symbol = to_geometry(wkb)
    if not symbol or not hasattr(symbol, "geoms"):
        return wkb
    west, south, east, north = symbol.bounds
    if max(east - west, north - south) > _LARGEST_SYMBOL:
        return wkb
    outline = max(symbol.geoms, key=lambda piece: piece.convex_hull.area)
    encloses = outline.convex_hull.area >= 0.99 * symbol.convex_hull.area > 0
    return outline.wkb if encloses else wkb


def _text_depth_note(name: str) -> tuple[Note, ...]:
    text = tr(
        'CAD layer "{layer}" holds only texts. Each was read as the depth at its insertion point.',
        layer=name,
    )
    return (Note(ASSUMPTION, text),)


def _left_out_note(name: str, count: int) -> tuple[Note, ...]:
    text = tr(
        'CAD layer "{layer}": {count} texts, dimensions and hatches were left out.',
        layer=name,
        count=count,
    )
    return (Note(WARNING, text),) if count else ()
