"""One layer as items: their parts, their values, and the way to report on them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Callable

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array, Indices, Mask
from ..language import tr, translatable
from ..memo import remembered
from ..notes import ASSUMPTION, PROBLEM, WARNING, Note, first_names
from ..plan.layer import Layer
from ..plan.plan import Plan
from ..plan.values import Values, read_values
from .findings import Findings
from .parts import NO_GEOMETRY, Part

_NAMES_LISTED = 4
_NOWHERE = np.zeros((0, 2))
_STRAY = translatable(
    "{feature} lies many kilometres from the rest of the plan. Move it back, or delete it."
)

PartReader = Callable[[BaseGeometry, Values, int], "list[Part]"]


class Items:
    """Reads a layer. A bad cell or shape becomes a fault of its item.

    A fault makes loads unknown too, unless its field is among `strength_fields`,
    which bear on the item's own checks alone.
    """

    def __init__(
        self,
        plan: Plan,
        role: str,
        read_parts: PartReader,
        findings: Findings,
        strength_fields: Collection[str] = (),
    ) -> None:
        self.role = role
        self.layer = plan.layer(role)
        self.findings = findings
        self._values, per_feature = _read(
            self.layer, plan.shapes.get(role, ()), read_parts, plan.reach
        )
        self.parts = [part for parts in per_feature for part in parts]
        counts = np.array([len(parts) for parts in per_feature], dtype=int)
        self.row: Indices = np.repeat(np.arange(len(counts)), counts)
        for item, (part, row) in enumerate(zip(self.parts, self.row.tolist())):
            if part.fault:
                self.fault(item, tr(part.fault, feature=self.describe(item)))
            for field, message in self._values.faults.get(row, {}).items():
                self.fault(item, message, spreads=field not in strength_fields)

    def __len__(self) -> int:
        return len(self.parts)

    def name(self, item: int) -> str:
        return self.layer.names[self.row[item]]

    def describe(self, item: int) -> str:
        return self.layer.describe(self.row[item])

    def numbers(self, field: str) -> Array:
        """The field's values, NaN where empty."""
        return self._values.numbers(field)[self.row]

    def texts(self, field: str) -> list[str | None]:
        cells = self._values.texts(field)
        return [cells[row] for row in self.row.tolist()]

    def numbers_or_default(self, field: str, used: Mask | bool = True) -> Array:
        """The field's values with the schema's default, which is listed where it is `used`."""
        declared = self.layer.schema.field(field)
        given = self.numbers(field)
        self.assume(
            np.isnan(given) & used,
            tr(
                "{field} is empty and taken as {value:g}{unit}.",
                field=field,
                value=declared.default,
                unit=f" {declared.unit}" if declared.unit else "",
            ),
        )
        return np.where(np.isnan(given), declared.default, given)

    def texts_or_default(self, field: str, used: Mask | bool = True) -> list[str]:
        declared, given = self.layer.schema.field(field), self.texts(field)
        default = declared.default
        name = tr(declared.choices[default]).lower() if default in declared.choices else default
        self.assume(
            np.array([text is None for text in given], dtype=bool) & used,
            tr("{field} is empty and taken as {value}.", field=field, value=name),
        )
        return [text or default for text in given]

    def sound(self) -> Mask:
        """The items with no fault so far."""
        sound = np.ones(len(self), dtype=bool)
        sound[list(self.findings.faults[self.role])] = False
        return sound

    def has_known_load(self) -> Mask:
        """By item: no bad input lies before it on the load path."""
        return ~np.isin(np.arange(len(self)), list(self.findings.unknown_loads[self.role]))

    def fault(self, item: int, message: str, spreads: bool = True) -> None:
        item = int(item)
        self.findings.notes.append(Note(PROBLEM, message, self.role, int(self.row[item])))
        self.findings.faults[self.role].setdefault(item, message)
        if spreads:
            self.findings.mark_unknown(self.role, [item], message)

    def fault_each(
        self, chosen: Mask, message: Callable[[str, int], str], spreads: bool = True
    ) -> None:
        """Fault the chosen items; `message` takes the item's description and the item.

        An item that already has a fault gets no second message, which would follow from it.
        """
        for item in np.flatnonzero(chosen).tolist():
            earlier = self.findings.faults[self.role].get(item)
            if earlier is None:
                self.fault(item, message(self.describe(item), item), spreads)
            elif spreads:
                self.findings.mark_unknown(self.role, [item], earlier)

    def assume(self, chosen: Mask, sentence: str) -> None:
        self._note_once(ASSUMPTION, chosen, sentence)

    def warn(self, chosen: Mask, sentence: str) -> None:
        self._note_once(WARNING, chosen, sentence)

    def note(self, kind: str, chosen: Mask, sentence: str) -> list[Note]:
        """One note for all the chosen items that have no fault, or none if there are none."""
        rows = np.unique(self.row[chosen & self.sound()]).tolist()
        if not rows:
            return []
        title = tr(self.layer.schema.alias) if self.layer.title == self.role else self.layer.title
        names = first_names([self.layer.names[row] for row in rows], _NAMES_LISTED)
        text = f"{title} ({names}): {sentence}"
        return [Note(kind, text, self.role, rows[0] if len(rows) == 1 else None)]

    def _note_once(self, kind: str, chosen: Mask, sentence: str) -> None:
        self.findings.notes += self.note(kind, chosen, sentence)


@remembered
def _read(
    layer: Layer, shapes: Sequence[BaseGeometry | None], read_parts: PartReader, reach: float
) -> tuple[Values, list[list[Part]]]:
    values = read_values(layer)
    return values, [
        _placed(read_parts(shape, values, row) if shape is not None else [], reach)
        for row, shape in enumerate(shapes)
    ]


def _placed(parts: list[Part], reach: float) -> list[Part]:
    """A feature's parts. One with no place in the plan is a single, faulty part."""
    if not parts:
        return [Part(_NOWHERE, fault=NO_GEOMETRY)]
    return [_without_strays(part, reach) for part in parts]


def _without_strays(part: Part, reach: float) -> Part:
    distance = np.abs(part.vertices).max(axis=1)
    if distance.max() <= reach:
        return part
    # What is left of a shape with one wild vertex still shows what it would have loaded.
    near = part.vertices[distance <= reach]
    return Part(np.concatenate([near, near[:1]]), fault=_STRAY)
