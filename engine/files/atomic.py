"""Writes that happen whole or not at all, and never onto an input.

Everything is written in a hidden folder beside its target, then renamed into place.
"""

from __future__ import annotations

import errno
import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import MoorCheckError
from ..language import tr
from .geopackage import refuse_losing_tables
from .staging import PREVIOUS, staging_folder

_MANIFEST = ".moorcheck"  # lists the files of an exported folder
_DESKTOP_LITTER = re.compile(r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini")
_FULL_DISK = re.compile("disk is full|no space left|not enough space|quota exceeded", re.IGNORECASE)
_LEAST_ROOM = 65_536  # bytes; a disk with less is full, whatever GDAL says went wrong


def require_suffix(path: Path | str, *suffixes: str) -> None:
    """Refuse an output whose name ends in none of these."""
    if Path(path).suffix.lower() not in suffixes:
        raise MoorCheckError(
            tr(
                "{path} needs a name that ends in {suffixes}.",
                path=str(path),
                suffixes=", ".join(suffixes),
            )
        )


@contextmanager
def atomic_file(
    path: Path | str, inputs: Iterable[Path | str] = (), *, is_plan: bool = False
) -> Iterator[Path]:
    """A path to write to, which replaces `path` if the block ends without an exception.

    A GeoPackage is replaced only by a plan, and only if it holds nothing but a plan.
    """
    _refuse_overwriting(path, inputs)
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise MoorCheckError(tr("{path} is not a file. Give a file's name.", path=str(path)))
    if Path(f"{target}-wal").exists():  # SQLite would apply that old journal to the new file
        raise MoorCheckError(
            tr("{path} is open in a program. Close it, or choose another name.", path=str(path))
        )
    refuse_losing_tables(target, None if is_plan else ())
    with _staging(target) as draft:
        yield draft
        _flush(draft)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


@contextmanager
def atomic_folder(path: Path | str, inputs: Iterable[Path | str] = ()) -> Iterator[Path]:
    """The same for a folder of files. It replaces only an empty folder or an earlier export."""
    _refuse_overwriting(path, inputs)
    target = Path(os.path.realpath(path))
    if target.exists() and not _is_replaceable(target):
        raise MoorCheckError(
            tr(
                "{path} holds something other than an earlier export. Name a new or empty folder.",
                path=str(path),
            )
        )
    for geopackage in target.glob("*.gpkg"):
        refuse_losing_tables(geopackage)
    with _staging(target) as draft:
        draft.mkdir()
        yield draft
        names = sorted(_within(draft, path) for path in draft.rglob("*"))
        (draft / _MANIFEST).write_text("\n".join(names), encoding="utf-8")
        for file in filter(Path.is_file, draft.rglob("*")):
            _flush(file)
        previous = draft.with_name(draft.name + PREVIOUS)
        try:
            if target.exists():
                target.rename(previous)
            draft.rename(target)
        except BaseException:
            if previous.exists() and not target.exists():
                previous.rename(target)
            raise


def write_failure(path: Path, cause: OSError) -> MoorCheckError:
    """Why a file could not be written, without the SQL that GDAL quotes."""
    if _is_disk_full(path.parent, cause):
        text = tr(
            "{path} could not be written, because the disk is full. Nothing was lost. "
            "Free some space, or choose another disk.",
            path=str(path),
        )
    else:
        text = tr(
            "{path} could not be written, and is as it was: {cause}. Check the free space and "
            "the permissions, and close the file in any program that has it open.",
            path=str(path),
            cause=re.split("failed ?: ", str(cause.strerror or cause))[-1].rstrip(". ")[-200:],
        )
    return MoorCheckError(text)


def _refuse_overwriting(path: Path | str, inputs: Iterable[Path | str]) -> None:
    """Refuse a target that is an input or holds one, by whatever path or link."""
    target = Path(path)
    if not target.exists():
        return
    for given in inputs:
        source = Path(os.path.realpath(given))
        if source.exists() and any(target.samefile(place) for place in (source, *source.parents)):
            raise MoorCheckError(
                tr(
                    "Writing {path} would replace the input {input}. Choose another name.",
                    path=str(path),
                    input=str(given),
                )
            )


@contextmanager
def _staging(target: Path) -> Iterator[Path]:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with staging_folder(target.parent) as folder:
            try:
                yield folder / target.name
            except OSError as cause:  # here, while the draft still fills the disk
                raise write_failure(target, cause) from None
    except OSError as cause:
        raise write_failure(target, cause) from None


def _is_disk_full(folder: Path, cause: OSError) -> bool:
    with suppress(OSError):
        if shutil.disk_usage(folder).free < _LEAST_ROOM:
            return True
    return cause.errno == errno.ENOSPC or bool(_FULL_DISK.search(str(cause)))


def _flush(file: Path) -> None:
    with file.open("rb+") as stream:
        os.fsync(stream.fileno())


def _is_replaceable(folder: Path) -> bool:
    if not folder.is_dir():
        return False
    manifest = folder / _MANIFEST
    ours = manifest.read_text(encoding="utf-8").splitlines() if manifest.is_file() else []
    indexes = [name.replace(".shp", ".qix") for name in ours] + [f"{n}.aux.xml" for n in ours]
    known = {_MANIFEST, *ours, *indexes}
    paths = folder.rglob("*")  # lazily, as it may be someone's whole home folder
    return all(
        _within(folder, path) in known or _DESKTOP_LITTER.fullmatch(path.name) for path in paths
    )


def _within(folder: Path, path: Path) -> str:
    return path.relative_to(folder).as_posix()
