"""The part that a layer plays in a plan."""

from __future__ import annotations

from dataclasses import dataclass

from ...language import translatable
from ..fields import Field

NAME = Field("name", translatable("Name"), kind=str)


@dataclass(frozen=True)
class Role:
    name: str
    alias: str  # translatable
    geometry: str | None  # of a new layer: Point, LineString, Polygon, or None for a table
    fields: tuple[Field, ...]
    noun: str = ""  # translatable; one feature, as a message calls it
    named_kinds: tuple[str, ...] = ()  # those that a message calls by their kind instead
    results: tuple[Field, ...] = ()  # what Verify writes onto it
    reserve: tuple[Field, ...] = ()  # what Reserve adds to that

    @property
    def computed(self) -> tuple[Field, ...]:
        """Every field that is a result, and so never an input."""
        return (*self.results, *self.reserve)

    def field(self, name: str) -> Field:
        return {field.name: field for field in self.fields}[name]
