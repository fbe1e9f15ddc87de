"""A DXF's own group codes, for what GDAL misses: the attributes of blocks, and the encoding.

GDAL gives a block's attributes as loose texts without their tags, and reads the UTF-8 of
release 2007 and later as Windows-1252.
"""

from __future__ import annotations

import codecs
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, dropwhile
from pathlib import Path

from ...errors import MoorCheckError
from ...language import tr
from ..text.text_file import detect_encoding, line_blocks

Entity = list[tuple[str, str]]  # group codes and their values; the first value is its type

_TEXT, _NAME, _HANDLE, _LAYER, _FLAGS = "1", "2", "5", "8", "70"
_PLACE, _PAPER_SPACE, _NORMAL_Z, _EMBEDDED_OBJECT = ("10", "20", "30"), "67", "230", "101"
_CONSTANT = 2  # the flag of an attribute whose value is in the block's definition
_FIRST_FREE_HANDLE = 0xF00001
_SYMBOLS = {"%%c": "Ø", "%%d": "°", "%%p": "±", "%%%": "%", "%%u": "", "%%o": "", "\\p": " "}
_ESCAPE = re.compile(r"\\U\+[0-9A-F]{4}|%%[cdpuo%]|(?-i:\\P)", re.IGNORECASE)


@dataclass
class Insert:
    """A block, where it stands in the drawing."""

    layer: str
    place: tuple[float, float, float]
    attributes: dict[str, str]  # by tag, in capitals
    text_handles: list[str] = field(default_factory=list)  # of the texts that show them


def copy_for_gdal(path: Path, copy: Path) -> dict[str, Insert]:
    """Write the drawing in ASCII, with a handle on each block. Returns those with attributes."""
    reader = _AttributeReader()
    with copy.open("w", encoding="ascii", errors="replace") as stream:
        for entity in _entities(path):
            reader.take(entity)
            stream.write(_escaped("".join([f"{code}\n{value}\n" for code, value in entity])))
    return {handle: insert for handle, insert in reader.inserts.items() if insert.attributes}


def plain_text(text: str) -> str:
    """With the characters that CAD programs write as codes."""

    def character(found: re.Match[str]) -> str:
        code = found[0].lower()
        return _SYMBOLS[code] if code in _SYMBOLS else chr(int(code[3:], 16))

    plain = _ESCAPE.sub(character, text)
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # joins pairs


class _AttributeReader:
    def __init__(self) -> None:
        self.inserts: dict[str, Insert] = {}  # by handle
        self._constants: dict[str, dict[str, str]] = defaultdict(dict)  # by block
        self._section = self._block = ""
        self._owner: Insert | None = None
        self._free_handle = _FIRST_FREE_HANDLE

    def take(self, entity: Entity) -> None:
        kind = entity[0][1].upper()
        if kind == "SECTION":
            self._section = _first_values(entity).get(_NAME, "").upper()
        elif kind == "BLOCK":
            self._block = _first_values(entity).get(_NAME, "").upper()
        elif kind == "ATTDEF" and self._section == "BLOCKS":
            if int(_first_values(entity).get(_FLAGS, 0)) & _CONSTANT:
                _add_attribute(self._constants[self._block], entity)
        elif kind == "INSERT" and self._is_in_model(entity):
            self._owner = self.inserts[self._handle(entity)] = self._insert(_first_values(entity))
        elif kind == "ATTRIB" and self._owner is not None:
            _add_attribute(self._owner.attributes, entity)
            self._owner.text_handles.append(self._handle(entity))
        else:
            self._owner = None

    def _is_in_model(self, entity: Entity) -> bool:
        return self._section == "ENTITIES" and _first_values(entity).get(_PAPER_SPACE) != "1"

    def _insert(self, values: dict[str, str]) -> Insert:
        x, y, z = (float(values.get(code, "0").replace(",", ".")) for code in _PLACE)
        is_mirrored = values.get(_NORMAL_Z, "").startswith("-")
        constants = self._constants[values.get(_NAME, "").upper()]
        place = (-x, y, -z) if is_mirrored else (x, y, z)
        return Insert(plain_text(values.get(_LAYER, "0")), place, dict(constants))

    def _handle(self, entity: Entity) -> str:
        """An entity is given one if it has none, as in release 12, or if its own is taken."""
        handle = _first_values(entity).get(_HANDLE, "")
        if not handle.strip("0") or handle in self.inserts:
            handle, self._free_handle = f"{self._free_handle:X}", self._free_handle + 1
            entity[1:] = [(_HANDLE, handle), *(pair for pair in entity[1:] if pair[0] != _HANDLE)]
        return handle


def _add_attribute(attributes: dict[str, str], entity: Entity) -> None:
    """A tag with two different values keeps both, and so is never read as a number."""
    values = _first_values(entity)
    tag, text = plain_text(values.get(_NAME, "")).upper(), plain_text(values.get(_TEXT, ""))
    if tag:
        attributes[tag] = " / ".join(dict.fromkeys(filter(None, (attributes.get(tag), text))))


def _first_values(entity: Entity) -> dict[str, str]:
    """The text of an attribute of several lines is that of its embedded object."""
    values = dict(reversed(entity))
    if _EMBEDDED_OBJECT in values:
        values[_TEXT] = dict(entity).get(_TEXT, "")
    return values


def _entities(path: Path) -> Iterator[Entity]:
    lines = _lines(path)
    entity: Entity = []
    for code, value in zip(lines, lines):
        if code == "0" and entity:
            yield entity
            entity = []
        entity.append((code, value))
    if entity:
        yield entity


def _lines(path: Path) -> Iterator[str]:
    with path.open("rb") as stream:
        start = stream.read(65_536)
    if start.startswith(b"AutoCAD Binary DXF"):
        raise MoorCheckError(tr("{file} is a binary DXF. Save it as ASCII DXF.", file=path.name))
    encoding = detect_encoding(path)
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)", start, re.IGNORECASE)
    if page and encoding == "cp1252":
        with suppress(LookupError):
            encoding = codecs.lookup(f"cp{page[1].decode()}").name
    lines: Iterable[str] = chain.from_iterable(line_blocks(path, encoding))
    return dropwhile(lambda line: not line, map(str.strip, lines))


def _escaped(text: str) -> str:
    if text.isascii():
        return text
    return re.sub("[\x80-\uffff]", lambda found: f"\\U+{ord(found[0]):04X}", text)
