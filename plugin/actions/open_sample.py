"""Open sample."""

from __future__ import annotations

import itertools
import shutil
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QColor

from ...engine.errors import MoorCheckError
from ...engine.language import tr
from ...engine.plan.schema import CHECKED_ROLES
from ...engine.samples import SAMPLES
from ..session import Session
from ..writing.plan_store import open_plan
from . import verify

WATER = QColor("#eef6fa")


def run(session: Session, name: str = next(iter(SAMPLES))) -> None:
    sample, project = SAMPLES[name], session.project
    is_first = not project.mapLayers()
    copy = _copy(sample.path)
    layers = open_plan(project, copy, tr(sample.title))
    drawn = [layer for role, layer in layers.items() if role in CHECKED_ROLES]
    if is_first:
        project.setCrs(drawn[0].crs())
        project.setBackgroundColor(WATER)
    session.zoom_to(drawn)
    session.messages.succeed(
        tr("This is your own copy of the sample, in {file}.", file=copy),
        {tr("Verify"): lambda: verify.run(session)},
    )


def _copy(original: Path) -> Path:
    """In the user's profile, where a saved project still finds it. No earlier copy is touched."""
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "moorcheck"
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
