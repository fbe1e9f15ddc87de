"""Time live edits of the sample, in QGIS without a screen: python -m moorcheck.scripts.time_live"""

from __future__ import annotations

import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop

from ..engine.errors import MoorCheckError
from ..engine.samples import SAMPLES
from ..plugin.latest import LATEST
from ..plugin.live.checker import LiveChecker
from ..plugin.writing.plan_store import open_plan

_MOVE = 0.3  # m, within the snap distance, so that the block stays on its chain


def time_live_edits(
    plan: Path, count: int = 10, clock: Callable[[], float] = time.perf_counter
) -> dict[str, list[float]]:
    """Seconds from each edit of a block until every layer holds its new results, by kind of edit.

    QGIS must be running. It works on a copy of `plan`, and leaves the project empty.
    """
    project = QgsProject.instance()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copy(plan, folder))
        blocks = open_plan(project, copy, copy.stem)["anchors"]
        live = LiveChecker(project)
        try:
            _timed(live, partial(live.switch, True), clock)
            ids = sorted(blocks.allFeatureIds())
            chosen = ids[:: max(1, len(ids) // count)][:count]
            blocks.startEditing()
            return {
                kind: [_timed(live, partial(edit, blocks, each), clock) for each in chosen]
                for kind, edit in (("mass", _halve_mass), ("move", _move))
            }
        finally:
            live.close()
            LATEST.clear()
            project.clear()


def _halve_mass(blocks: QgsVectorLayer, feature_id: int) -> None:
    mass = blocks.getFeature(feature_id)["mass_t"] or 10.0
    blocks.changeAttributeValue(feature_id, blocks.fields().lookupField("mass_t"), mass / 2)


def _move(blocks: QgsVectorLayer, feature_id: int) -> None:
    blocks.translateFeature(feature_id, _MOVE, 0.0)


def _timed(live: LiveChecker, act: Callable[[], object], clock: Callable[[], float]) -> float:
    before, start = LATEST.results, clock()
    act()
    while live.busy:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    seconds = clock() - start
    if LATEST.stale or LATEST.results is before:
        raise MoorCheckError(f"The edit got no new results. {live.refusal}")
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as profile:
        application = QgsApplication([], True, profile)
        application.initQgis()
        timings = time_live_edits(next(iter(SAMPLES.values())).path)
        application.exitQgis()
    for kind, seconds in timings.items():
        print(f"{kind}: median {statistics.median(seconds):.3f} s, slowest {max(seconds):.3f} s")


if __name__ == "__main__":
    main()
