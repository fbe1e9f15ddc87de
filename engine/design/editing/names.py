"""Names for new features that go on from their neighbours'."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count

from .board import Board, Feature

_LAST_NUMBER = re.compile(r"(.*?)(\d+)(\D*)")


def names_after(board: Board, role: str, model: Feature | None, prefix: str) -> Iterator[str]:
    """Free names that count on from the model's, as A-08 from A-07; else `prefix` and 1, 2..."""
    taken = {name.casefold() for name in board.plan.layer(role).names}
    numbered = _LAST_NUMBER.fullmatch(board.cell(model, "name") or "") if model else None
    head, digits, tail = numbered.groups() if numbered else (prefix, "0", "")
    names = (f"{head}{number:0{len(digits)}}{tail}" for number in count(int(digits) + 1))
    return (name for name in names if name.casefold() not in taken)
