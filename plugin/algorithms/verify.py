"""moorcheck:verify"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterFileDestination, QgsProject

from ...engine.doors.basics import WARNING, Cancelled, Note, tr, translatable
from .base import Job
from .plan_algorithm import PlanAlgorithm, Reading

if TYPE_CHECKING:
    from ...engine.doors.results import Results


class Verify(PlanAlgorithm):
    NAME = "verify"
    TITLE = translatable("Verify the plan")
    ICON = "verify"
    HELP = translatable(
        "Checks every block, chain, pontoon, berth, buoy and fitting, in every wind and at every "
        "water level. What cannot be computed is unchecked, and never passes.\n"
        "With no GeoPackage given, the project's layers are read, unsaved edits included, and the "
        "results are written onto them as r_ fields. A GeoPackage that is given is left as it is; "
        "name an output to keep its results.\n"
        "Settings such as water.high=0.6 apply to this run only. Put one on each line, or part "
        "them with semicolons."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        self.addParameter(
            QgsProcessingParameterFileDestination(
                "OUTPUT",
                tr("Plan with its results"),
                "GeoPackage (*.gpkg)",
                optional=True,
                createByDefault=False,
            )
        )
        self.add_verdict_outputs()

    def work(self, job: Job) -> dict[str, Any]:
        project = self.plan_project(job)
        if project is None:
            reading = self.read_plan(job)
            results = self.verify(job, reading)
            notes: list[Note] = []
        else:
            reading, results, notes = self._verify_project(job, project)
        outputs = self.verdict_outputs(results, [*reading.snapshot.notes, *notes])
        return {**outputs, "OUTPUT": self._save(job, reading, results)}

    def _verify_project(self, job: Job, project: QgsProject) -> tuple[Reading, Results, list[Note]]:
        from ..writing.publish import publish, withdraw

        snapshot = None
        try:
            snapshot = self.take_snapshot(job)
            reading = self.read_plan(job, snapshot)
            results = self.verify(job, reading)
            notes = self._run_only_notes(job)
            results = replace(results, notes=(*notes, *results.notes))
            notes += job.on_main(partial(publish, results, snapshot, project))
        except Cancelled:
            raise
        except Exception:
            job.on_main(partial(withdraw, project, snapshot))
            raise
        job.log(notes)
        return reading, results, notes

    def _run_only_notes(self, job: Job) -> list[Note]:
        inputs = self.run_only_inputs(job)
        text = tr(
            "The map shows results for {inputs}, and not for the plan as it is stored.",
            inputs=", ".join(inputs),
        )
        return [Note(WARNING, text)] if inputs else []

    def _save(self, job: Job, reading: Reading, results: Results | None) -> str | None:
        path = self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)
        if not path:
            return None
        from ...engine.doors.exports import write_geopackage

        content = (reading.plan, reading.settings, results)
        self.write_file(job, path, partial(write_geopackage, path, *content, inputs=reading.inputs))
        return path
