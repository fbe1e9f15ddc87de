"""A DXF in the plain form of release 12, which every CAD program opens.

GDAL's writer is not used: it makes each label an MTEXT, in which braces and backslashes of a
name are formatting, and gives layers no colour.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...arrays import Array

Group = tuple[int, object]  # a group code and its value

_ENCODING = "cp1252"
_METRES = 6
_LONGEST_TEXT = 255  # characters; AutoCAD refuses a release 12 file with a longer one
_VIEW_MARGIN = 1.2


class Dxf:
    """Colours are AutoCAD's indices. Points are (x, y) in metres."""

    def __init__(self) -> None:
        self._layers = {"0": 7}
        self._entities: list[Group] = []
        self._points: list[Sequence[float]] = []

    def layer(self, name: str, colour: int) -> str:
        self._layers[name] = colour
        return name

    def point(self, layer: str, at: Sequence[float]) -> None:
        self._add("POINT", layer, *self._place(at))

    def circle(self, layer: str, centre: Sequence[float], radius: float) -> None:
        self._add("CIRCLE", layer, *self._place(centre), (40, radius))

    def polyline(self, layer: str, vertices: Array, closed: bool) -> None:
        """A closed one is given with its first vertex repeated at the end."""
        self._add("POLYLINE", layer, (66, 1), *_xyz((0.0, 0.0)), (70, int(closed)))
        for vertex in (vertices[:-1] if closed else vertices).tolist():
            self._add("VERTEX", layer, *self._place(vertex))
        self._add("SEQEND", layer)

    def text(
        self, layer: str, at: Sequence[float], height: float, text: str, angle: float = 0.0
    ) -> None:
        """One line that starts at a point, turned anticlockwise [degrees]."""
        self._add("TEXT", layer, *self._place(at), (40, height), (1, _escaped(text)), (50, angle))

    def label(
        self, layer: str, at: Sequence[float], height: float, text: str, angle: float = 0.0
    ) -> None:
        """The same, standing centred on the point."""
        self.text(layer, at, height, text, angle)
        self._entities += [(72, 1), *_xyz(at, 11)]

    def extent(self) -> tuple[Array, Array]:
        points = np.array(self._points or [(0.0, 0.0)])
        return points.min(axis=0), points.max(axis=0)

    def content(self) -> bytes:
        groups = [
            *_section("HEADER", self._header()),
            *_section("TABLES", self._tables()),
            *_section("BLOCKS", ()),
            *_section("ENTITIES", self._entities),
            (0, "EOF"),
        ]
        lines = (f"{code:>3}\r\n{_value(value)}\r\n" for code, value in groups)
        return "".join(lines).encode(_ENCODING)

    def _add(self, kind: str, layer: str, *groups: Group) -> None:
        self._entities += [(0, kind), (8, layer), *groups]

    def _place(self, at: Sequence[float]) -> list[Group]:
        self._points.append(at)
        return _xyz(at)

    def _header(self) -> list[Group]:
        low, high = self.extent()
        variables: dict[str, list[Group]] = {
            "$ACADVER": [(1, "AC1009")],
            "$DWGCODEPAGE": [(3, "ANSI_1252")],
            "$EXTMIN": _xyz(low.tolist()),
            "$EXTMAX": _xyz(high.tolist()),
            "$INSUNITS": [(70, _METRES)],
        }
        return [group for name, value in variables.items() for group in ((9, name), *value)]

    def _tables(self) -> list[Group]:
        solid: list[Group] = [(3, "Solid line"), (72, 65), (73, 0), (40, 0.0)]
        font: list[Group] = [(40, 0.0), (41, 1.0), (50, 0.0), (71, 0), (42, 1.0), (3, "arial.ttf")]
        layers: dict[str, list[Group]] = {
            name: [(62, colour), (6, "CONTINUOUS")] for name, colour in self._layers.items()
        }
        return [
            *_table("VPORT", {"*ACTIVE": self._view()}),
            *_table("LTYPE", {"CONTINUOUS": solid}),
            *_table("LAYER", layers),
            *_table("STYLE", {"STANDARD": [*font, (4, "")]}),
        ]

    def _view(self) -> list[Group]:
        """Opens on the drawing, which lies far from the grid's origin."""
        low, high = self.extent()
        pairs = {10: (0.0, 0.0), 11: (1.0, 1.0), 12: ((low + high) / 2).tolist()}
        pairs.update({13: (0.0, 0.0), 14: (1.0, 1.0), 15: (10.0, 10.0)})
        return [
            *(group for code, pair in pairs.items() for group in _xyz(pair, code)[:2]),
            *[(16, 0.0), (26, 0.0), (36, 1.0), *_xyz((0.0, 0.0), 17)],
            *[(40, _VIEW_MARGIN * max(float((high - low).max()), 1.0)), (41, 1.5), (42, 50.0)],
            *[(43, 0.0), (44, 0.0), (50, 0.0), (51, 0.0)],
            *[(71, 0), (72, 1000), (73, 1), (74, 3), (75, 0), (76, 0), (77, 0), (78, 0)],
        ]


def _section(name: str, groups: Iterable[Group]) -> list[Group]:
    return [(0, "SECTION"), (2, name), *groups, (0, "ENDSEC")]


def _table(kind: str, entries: dict[str, list[Group]]) -> list[Group]:
    groups: list[Group] = [(0, "TABLE"), (2, kind), (70, len(entries))]
    for name, entry in entries.items():
        groups += [(0, kind), (2, name), (70, 0), *entry]
    return [*groups, (0, "ENDTAB")]


def _xyz(at: Sequence[float], code: int = 10) -> list[Group]:
    return [(code, float(at[0])), (code + 10, float(at[1])), (code + 20, 0.0)]


def _value(value: object) -> str:
    return f"{value:.4f}" if isinstance(value, float) else str(value)


def _escaped(text: str) -> str:
    """On one line, with nothing left that CAD programs read as a control code."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    escaped = ""
    for index, character in enumerate(line):
        starts_code = line[index : index + 3].upper() in ("\\U+", "\\M+")
        if character == "^":
            piece = "^ "
        elif character == "%" and ("%%" in line or "%<" in line):
            piece = "%%%"
        elif starts_code or not character.encode(_ENCODING, "ignore"):
            piece = f"\\U+{ord(character):04X}" if ord(character) <= 0xFFFF else "?"
        else:
            piece = character
        if len(escaped + piece) > _LONGEST_TEXT:
            break
        escaped += piece
    return escaped
