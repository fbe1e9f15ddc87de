"""What one run keeps for the next, so that an edit costs only what it affects.

A step is reused only when all its arguments are the same, so the result is a full run's.
"""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Callable, TypeVar

import numpy as np
import pandas as pd

from .language import current_language

Result = TypeVar("Result")


class Memo:
    """Holds what its own run used, and nothing older."""

    def __init__(self, earlier: Memo | None = None) -> None:
        self._language = current_language()  # messages are among the things kept
        usable = earlier is not None and earlier._language == self._language
        self._earlier: dict[Hashable, Any] = earlier._kept if earlier and usable else {}
        self._kept: dict[Hashable, Any] = {}

    def recall(self, key: Hashable) -> Any:
        """What this run or the earlier one kept under a key, or None."""
        return self._kept.get(key) or self._earlier.get(key)

    def keep(self, key: Hashable, value: object) -> None:
        self._kept[key] = value

    def call(self, step: Callable[..., Result], arguments: tuple) -> Result:
        matches = (call for call in self._earlier.get(step, ()) if _same(call[0], arguments))
        call = next(matches, None) or (arguments, step(*arguments))
        self._kept.setdefault(step, []).append(call)
        return call[1]

    @contextmanager
    def in_use(self) -> Iterator[Memo]:
        """Serve this thread's `remembered` steps for a while."""
        token = _current.set(self)
        try:
            yield self
        finally:
            _current.reset(token)
            self._earlier = {}


_current: ContextVar[Memo | None] = ContextVar("memo", default=None)


def current_memo() -> Memo:
    """The memo in use; outside any run, one that nobody will read."""
    return _current.get() or Memo()


def remembered(step: Callable[..., Result]) -> Callable[..., Result]:
    """For a pure function of positional arguments, whose result no caller changes."""

    @functools.wraps(step)
    def reusing(*arguments: Any) -> Result:
        return current_memo().call(step, arguments)

    return reusing


def _same(a: Any, b: Any) -> bool:
    if a is b:
        return True
    if type(a) is not type(b):
        return False
    if isinstance(a, np.ndarray):
        return (a.shape, a.dtype) == (b.shape, b.dtype) and a.tobytes() == b.tobytes()
    if isinstance(a, pd.DataFrame):
        return a.equals(b)
    if isinstance(a, (list, tuple)):
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, Mapping):
        return a.keys() == b.keys() and all(_same(a[key], b[key]) for key in a)
    if dataclasses.is_dataclass(a):
        return all(_same(getattr(a, f.name), getattr(b, f.name)) for f in dataclasses.fields(a))
    return bool(a == b)
