"""A user's layer as an adapter hands it over: their columns, their CRS, nothing changed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property

import pandas as pd
import shapely.wkb
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from ..errors import MoorCheckError
from ..language import tr
from .fields import as_text, is_empty
from .schema import OUTPUT_ROLES, ROLES, Role


@dataclass(frozen=True, eq=False)
class Layer:
    role: str
    title: str  # the user's name for it
    attributes: pd.DataFrame  # every column that the user has; the index holds the feature ids
    geometries: Sequence[BaseGeometry | None] = ()  # in `crs`; none at all for a table
    crs: str = ""  # WKT, or a code such as EPSG:32633; empty if it has none
    field_map: Mapping[str, str] = field(default_factory=dict)  # our field: their column

    def __len__(self) -> int:
        return len(self.attributes)

    @property
    def schema(self) -> Role:
        return ROLES.get(self.role) or OUTPUT_ROLES[self.role]

    def column_name(self, field_name: str) -> str | None:
        """The column that holds a field: the one mapped to it, else its namesake in any case."""
        wanted = self.field_map.get(field_name, field_name)
        if wanted in self.attributes.columns:
            return wanted
        namesakes = (c for c in self.attributes.columns if str(c).strip().lower() == wanted.lower())
        return next(namesakes, None)

    @cached_property
    def names(self) -> list[str]:
        """Each feature's name, or its id where it has none."""
        column = self.column_name("name")
        given = [None] * len(self) if column is None else self.attributes[column].tolist()
        return [
            f"#{feature_id}" if is_empty(name) else as_text(name)
            for feature_id, name in zip(self.attributes.index, given)
        ]

    def noun(self, row: int) -> str:
        """What a feature is, such as a block or a screw anchor, in the current language."""
        column = self.column_name("kind") if self.schema.named_kinds else None
        if column is not None:
            kinds = self.schema.field("kind")
            with suppress(MoorCheckError):  # a faulty kind has a message of its own
                kind = kinds.parse(self.attributes[column].iat[row])
                if kind in self.schema.named_kinds:
                    return tr(kinds.choices[kind])
        return tr(self.schema.noun)

    def full_name(self, row: int) -> str:
        """Such as "Block A-1". A name such as "Buoy 4" already says what it is."""
        noun, name = self.noun(row), self.names[row]
        return name if name.partition(" ")[0] == noun else f"{noun} {name}"

    def describe(self, row: int) -> str:
        """A feature as a message names it: Block A-1 (corpi morti)."""
        return f"{self.full_name(row)} ({self.title})"


@cache
def empty_layer(role: str, crs: str = "") -> Layer:
    """A layer with the role's fields and no features. Like every layer, it is never changed."""
    return Layer(role, role, pd.DataFrame(columns=[f.name for f in ROLES[role].fields]), (), crs)


def to_geometry(wkb: bytes | None) -> BaseGeometry | None:
    """None for what shapely cannot build, such as a line of one point."""
    try:
        return shapely.wkb.loads(wkb) if wkb else None
    except (ShapelyError, ValueError, NotImplementedError):
        return None
