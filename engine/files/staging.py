"""The hidden folder in which an output is drafted, and the removal of abandoned ones."""

from __future__ import annotations

import re
import secrets
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

PREVIOUS = ".previous"  # ends the name of an earlier export, while the new one takes its place
_FOLDER_NAME = re.compile(r"\.moorcheck-\w{8}")
_LOCK = ".lock"
_UNLOCKED_LIFE = 24 * 3600  # s; a folder with no lock is left alone for so long


@contextmanager
def staging_folder(parent: Path) -> Iterator[Path]:
    _remove_abandoned(parent)
    # Not mkdtemp: on Windows, what is made in its folder stays closed to all other users.
    folder = parent / f".moorcheck-{secrets.token_hex(4)}"
    folder.mkdir()
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, folder, ignore_errors=True)
        with suppress(sqlite3.Error):  # some network drives have no locks
            stack.enter_context(_locked(folder))
        yield folder


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """SQLite's lock works on every system and between computers, and ends with its process."""
    with closing(sqlite3.connect(folder / _LOCK, timeout=0)) as database:
        database.executescript(
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; PRAGMA user_version = 1"
        )
        yield


def _remove_abandoned(parent: Path) -> None:
    for folder in parent.glob(".moorcheck-*"):
        with suppress(OSError, sqlite3.Error):  # still in use, or another user's
            if _FOLDER_NAME.fullmatch(folder.name) and not folder.is_symlink():
                _remove_if_abandoned(folder)


def _remove_if_abandoned(folder: Path) -> None:
    lock = folder / _LOCK
    if lock.exists() and lock.stat().st_size:
        with _locked(folder):
            pass
    elif time.time() - folder.stat().st_mtime < _UNLOCKED_LIFE:
        return
    for previous in folder.glob(f"*{PREVIOUS}"):
        target = folder.with_name(previous.name.removesuffix(PREVIOUS))
        if not target.exists():  # the run was killed between its two renames
            previous.rename(target)
    shutil.rmtree(folder)
