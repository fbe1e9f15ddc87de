"""A file as lines of text, in any common encoding, or the reason why it cannot be read."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from ...errors import MoorCheckError
from ...language import tr

MAX_FILE_BYTES = 500_000_000
MAX_LINE_LENGTH = 100_000
_BLOCK_LENGTH = 16_000  # characters
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89HDF", b"CDF\x01")


def refuse_unreadable(path: Path, limit: int = MAX_FILE_BYTES) -> None:
    try:
        if not path.is_file():
            raise MoorCheckError(tr("There is no file {file}. Check its path.", file=str(path)))
        size = path.stat().st_size
        path.open("rb").close()
    except OSError as cause:
        raise MoorCheckError(
            tr("{file} cannot be read: {cause}.", file=str(path), cause=cause.strerror)
        ) from None
    if size == 0:
        raise MoorCheckError(tr("{file} is empty. Export it again.", file=path.name))
    if size > limit:
        raise MoorCheckError(
            tr(
                "{file} is {size:.0f} MB, and the limit is {limit:.0f} MB. "
                "Export only the columns and the part that you need.",
                file=path.name,
                size=size / 1e6,
                limit=limit / 1e6,
            )
        )


def detect_encoding(path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32, and Windows-1252 for whatever is none of those."""
    with path.open("rb") as stream:
        start = stream.read(4096)
        for mark, encoding in _BYTE_ORDER_MARKS:
            if start.startswith(mark):
                return encoding
        even, odd = start[0::2].count(0), start[1::2].count(0)
        if max(even, odd) > len(start) / 3 and min(even, odd) < len(start) / 20:
            return "utf-16-be" if even > odd else "utf-16-le"
        controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0")))
        if start.startswith(_ARCHIVES) or controls > max(2, len(start) / 50):
            raise MoorCheckError(
                tr(
                    "{file} is not a text file. Unpack it if it is an archive, or save it as CSV.",
                    file=path.name,
                )
            )
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while start:
                decoder.decode(start)
                start = stream.read(1 << 20)
        except UnicodeDecodeError:
            return "cp1252"
    return "utf-8"


def line_blocks(path: Path, encoding: str) -> Iterator[list[str]]:
    """The file's lines, a few hundred at a time."""
    try:
        with path.open(encoding=encoding, errors="replace") as stream:
            while text := stream.read(_BLOCK_LENGTH) + stream.readline(MAX_LINE_LENGTH):
                for mark in "\ufeff\x1a\0":
                    text = text.replace(mark, "")
                lines = text.removesuffix("\n").split("\n")
                if max(map(len, lines)) >= MAX_LINE_LENGTH:
                    raise MoorCheckError(
                        tr("{file} is no table: it has an endless line.", file=path.name)
                    )
                yield lines
    except (LookupError, UnicodeError):
        raise MoorCheckError(
            tr(
                '{file} cannot be read as "{encoding}". Try utf-8, utf-16 or cp1252.',
                file=path.name,
                encoding=encoding,
            )
        ) from None
