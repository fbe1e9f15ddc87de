"""Open sample."""

from __future__ import annotations

import itertools
import shutil
from pathlib import Path

from ...engine.doors.basics import SAMPLES, MoorCheckError, tr
from ..dialogs.destination import profile_folder
from ..session import Session
from . import verify


def run(session: Session, name: str = next(iter(SAMPLES))) -> None:
    copy = _copy(SAMPLES[name].path)
    session.show_plan(copy, tr(SAMPLES[name].title))
    session.messages.succeed(
        tr("This is your own copy of the sample, in {file}.", file=copy),
        {tr("Verify"): lambda: verify.run(session)},
    )


def _copy(original: Path) -> Path:
    """In the user's profile, where a saved project still finds it. No earlier copy is touched."""
    folder = profile_folder()
    names = (folder / f"{original.stem}-{number}.gpkg" for number in itertools.count(1))
    copy = next(name for name in names if not name.exists())
    try:
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, copy)
    except OSError as cause:
        raise MoorCheckError(
            tr("{file} could not be written: {cause}", file=copy, cause=str(cause))
        ) from None
    return copy
