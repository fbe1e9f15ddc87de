"""A DXF's entities, sorted into their CAD layers and rid of annotation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd
from shapely.geometry import Point

from ...language import tr, tr_count
from ...notes import ASSUMPTION, WARNING, Note
from ...plan.layer import to_geometry
from ...plan.role_names import guess_role
from ...site.depth_readings import depth_columns
from ..gdal_io.records import Column, Records
from .cad_attributes import attribute_columns
from .dxf_groups import Insert, plain_text

_TEXT = "AcDbText|AcDbMText|AcDbAttribute"
_ANNOTATION = f"{_TEXT}|Dimension|Leader"
_FILL = "AcDbHatch|AcDbTrace"
_LARGEST_SYMBOL = 5.0  # m; a larger CAD block may hold several features


def split_cad_layers(
    drawing: Records, inserts: Mapping[str, Insert]
) -> Iterator[tuple[str, Records, tuple[Note, ...]]]:
    """Each CAD layer's name, shapes and notes. `inserts` are the blocks that have attributes."""
    entities = drawing.attributes().reset_index(drop=True)
    if "PaperSpace" in entities:
        entities = entities[~entities["PaperSpace"].fillna(False).astype(bool)]
    layers = dict(list(entities.groupby(entities["Layer"].fillna("0").map(plain_text), sort=False)))
    for name, marks in _sounding_marks(inserts).items():
        layer = layers.get(name, entities.iloc[:0])
        others = layer[~_are_parts_of(layer, marks)]
        have_depths = all(depth_columns(mark.attributes) for mark in marks.values())
        if others.empty or (have_depths and others["Text"].notna().all()):
            layers.pop(name, None)
            yield name, _mark_records(marks), _left_out_note(name, len(others))
    for name, layer in layers.items():
        classes = layer["SubClasses"].fillna("").astype(str)
        is_block = classes.str.contains("AcDbBlockReference")
        is_text = classes.str.contains(_TEXT) | (layer["Text"].notna() & (classes == ""))
        is_shape = ~is_text & ~classes.str.contains(_ANNOTATION)
        is_shape &= ~(is_block & layer["Text"].notna())
        is_outline = is_shape & ~classes.str.contains(_FILL)
        if guess_role(name) == "soundings" and is_text.all():
            depths = Column("depth_m", str, layer["Text"].tolist())
            yield name, _records(drawing, layer, [depths]), _text_depth_note(name)
        elif is_shape.any():
            kept = layer[is_outline if is_outline.any() else is_shape]
            handles = kept["EntityHandle"].tolist()
            own = {h: inserts[h] for h in handles if h in inserts and inserts[h].layer == name}
            attributes = [own[handle].attributes if handle in own else {} for handle in handles]
            left_out = ~_are_parts_of(layer.drop(index=kept.index), own)
            notes = _left_out_note(name, left_out.sum())
            yield name, _records(drawing, kept, attribute_columns(handles, attributes)), notes


def _records(drawing: Records, entities: pd.DataFrame, columns: Sequence[Column]) -> Records:
    rows = entities.index.tolist()
    shapes = drawing.wkb or []
    wkb = [_without_markings(shapes[row]) for row in rows]
    return Records([drawing.ids[row] for row in rows], columns, wkb)


def _are_parts_of(entities: pd.DataFrame, inserts: Mapping[str, Insert]) -> pd.Series:
    texts = (handle for insert in inserts.values() for handle in insert.text_handles)
    return entities["EntityHandle"].isin({*inserts, *texts})


def _sounding_marks(inserts: Mapping[str, Insert]) -> dict[str, dict[str, Insert]]:
    """By layer, the blocks that mark soundings. Their symbol, if they have one, is no survey."""
    by_layer: dict[str, dict[str, Insert]] = defaultdict(dict)
    for handle, insert in inserts.items():
        by_layer[insert.layer][handle] = insert
    return {name: marks for name, marks in by_layer.items() if guess_role(name) == "soundings"}


def _mark_records(marks: Mapping[str, Insert]) -> Records:
    columns = attribute_columns(list(marks), [mark.attributes for mark in marks.values()])
    points = [Point(mark.place).wkb for mark in marks.values()]
    return Records(range(1, len(marks) + 1), columns, points)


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
    text = tr_count(
        'CAD layer "{layer}": {count} text, dimension or hatch was left out.',
        'CAD layer "{layer}": {count} texts, dimensions and hatches were left out.',
        layer=name,
        count=int(count),
    )
    return (Note(WARNING, text),) if count else ()
