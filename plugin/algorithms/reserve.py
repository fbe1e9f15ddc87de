"""moorcheck:reserve"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterNumber, QgsProject

from ...engine.doors.basics import Note, part_of, tr, translatable
from ..last_design import LAST_RESERVE
from .base import Job
from .design import WORK_SHARE, DesignTool
from .plan_algorithm import READ_SHARE, Reading

if TYPE_CHECKING:
    from ...engine.doors.design import Reserve as Found
    from ...engine.doors.design import Storm

STORM_PARAMETERS = {
    "STORM_SPEED": translatable("What if: gust speed, m/s"),
    "STORM_FROM": translatable("What if: wind from, degrees"),
    "STORM_LEVEL": translatable("What if: water level, m"),
}


class Reserve(DesignTool):
    NAME = "reserve"
    TITLE = translatable("Find the reserve")
    ICON = "reserve"
    HELP = translatable(
        "Finds the wind at which each block starts to slide (r_crit_ms), and whether each pontoon "
        "is still held with its worst chain broken (r_held).\n"
        "Given a storm's speed, direction and water level, it tries that storm instead, and "
        "writes the r_storm fields. r_status is always that of the design verification.\n"
        "The next Verify clears all these fields. A GeoPackage that is given is left as it is; "
        "name an output."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        decimal = QgsProcessingParameterNumber.Type.Double
        for name, label in STORM_PARAMETERS.items():
            self.addParameter(QgsProcessingParameterNumber(name, tr(label), decimal, optional=True))

    def work(self, job: Job) -> dict[str, Any]:
        from ...engine.doors.design import reserve, reserve_text, what_if

        storm, reading, project = self._storm(job), self.read_plan(job), self.plan_project(job)
        progress = part_of(job.progress, READ_SHARE, WORK_SHARE)
        if storm is None:
            found = reserve(reading.plan, reading.settings, progress)
        else:
            found = what_if(reading.plan, reading.settings, storm, progress)
        notes: list[Note] = []
        if project is not None:
            notes = job.on_main(partial(self._show, job, found, reading, project))
        reading = replace(reading, plan=found.results.plan)
        return self.finish(job, reading, found.results, notes, reserve_text(found))

    def _storm(self, job: Job) -> Storm | None:
        from ...engine.doors.design import Storm

        values = [self._number(job, name) for name in STORM_PARAMETERS]
        return None if values == [None] * len(values) else Storm.parse(*values)

    def _number(self, job: Job, name: str) -> float | None:
        """Processing itself reads an empty number as 0."""
        if not self.parameterAsString(job.parameters, name, job.context):
            return None
        return self.parameterAsDouble(job.parameters, name, job.context)

    def _show(self, job: Job, found: Found, reading: Reading, project: QgsProject) -> list[Note]:
        from ..reading.plan_layers import project_layers
        from ..reading.snapshot import Snapshot
        from ..writing.proposed_edits import editing
        from ..writing.publish import publish
        from ..writing.reserve_style import show_what_goes_first

        results = self.with_run_only_notes(job, found.results)
        with editing(
            found.edits, results.plan, reading.snapshot, project, self.displayName()
        ) as step:
            step.notes += self._run_only_notes(job)
            step.notes += publish(results, Snapshot(project_layers(project)), project)
        if found.storm is None:
            show_what_goes_first(project)
        LAST_RESERVE.put(found, step)
        return step.notes
