"""The base of the algorithms that read a plan, from the project or from a GeoPackage."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
    QgsProject,
)

from ...engine.doors.basics import ASSUMPTION, MoorCheckError, Note, part_of, tr
from .base import Algorithm, Job
from .parameters import assignments, assignments_parameter, files, files_parameter

if TYPE_CHECKING:
    from ...engine.doors.plans import Plan, Settings
    from ...engine.doors.results import Results
    from ..reading.snapshot import Snapshot

READ_SHARE = 0.2  # of the progress bar, which `read_plan` fills


@dataclass(frozen=True)
class Reading:
    plan: Plan
    settings: Settings
    snapshot: Snapshot
    inputs: tuple[Path, ...]  # every file that was read, none of which may be written onto


class PlanAlgorithm(Algorithm):
    """Has the parameters PLAN, SETTINGS, WIND and BATHYMETRY. `work` starts with `read_plan`."""

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        plan = tr("Plan GeoPackage (empty takes the project's layers)")
        self.addParameter(QgsProcessingParameterFile("PLAN", plan, extension="gpkg", optional=True))
        self.addParameter(
            assignments_parameter("SETTINGS", tr("Changed settings, as KEY=VALUE lines"))
        )
        self.addParameter(files_parameter("WIND", tr("Wind files, in place of the plan's"), True))
        survey = tr("Bathymetry file, in place of the plan's")
        self.addParameter(QgsProcessingParameterFile("BATHYMETRY", survey, optional=True))

    def plan_project(self, job: Job) -> QgsProject | None:
        """The project whose layers are the plan, or None if PLAN names a file."""
        if self._file("PLAN", job) is not None:
            return None
        return job.context.project() or QgsProject.instance()

    def run_only_inputs(self, job: Job) -> list[str]:
        """The settings and files that this run takes in place of the plan's."""
        changes = assignments(self, "SETTINGS", job)
        given = (*files(self, "WIND", job), self._file("BATHYMETRY", job))
        names = [Path(path).name for path in given if path]
        return [*(f"{key}={value}" for key, value in changes.items()), *names]

    def take_snapshot(self, job: Job) -> Snapshot:
        return job.on_main(partial(_snapshot, self.plan_project(job), self._file("PLAN", job)))

    def read_plan(self, job: Job, snapshot: Snapshot | None = None) -> Reading:
        from ...engine.doors.plans import idle_change_notes, refuse_losing_tables

        # Before the long work, and before a design tool edits the project's layers.
        output = self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)
        job.on_main(partial(refuse_losing_tables, output))
        snapshot = snapshot or self.take_snapshot(job)
        wind, depths = files(self, "WIND", job), self._file("BATHYMETRY", job)
        changes = assignments(self, "SETTINGS", job)
        settings = snapshot.settings(changes)
        progress = part_of(job.progress, 0, READ_SHARE)
        if depths is None:
            plan = snapshot.plan(progress)
        else:
            from ..reading.depth_files import with_survey_file

            plan = with_survey_file(snapshot.drawing(), depths, progress, job.on_main)
        if wind:
            from ...engine.doors.importing import read_wind
            from ...engine.doors.plans import refuse_unused_wind_files

            refuse_unused_wind_files(settings, changes)
            plan = read_wind(wind).applied_to(plan)
        idle = idle_change_notes(settings, changes)
        plan = replace(plan, notes=(*plan.notes, *idle))
        job.progress(READ_SHARE)
        inputs = (*snapshot.files, *map(Path, wind), *filter(None, [depths]))
        job.log(idle)
        snapshot.notes += tuple(idle)  # which WARNINGS returns
        return Reading(plan, settings, snapshot, inputs)

    def verify(self, job: Job, reading: Reading, until: float = 0.9) -> Results:
        """Fills the progress bar up to `until`, and logs the summary."""
        from ...engine.doors.results import summary_text, verify

        results = verify(reading.plan, reading.settings, part_of(job.progress, READ_SHARE, until))
        job.feedback.pushConsoleInfo(summary_text(results))
        return results

    def write_file(self, job: Job, path: str, write: Callable[[], None]) -> None:
        """Run one of engine/files' writers. QGIS would go on showing a file that it has open."""

        def write_unless_open() -> None:
            _refuse_open_file(Path(path).resolve())
            write()

        job.on_main(write_unless_open)

    def add_verdict_outputs(self) -> None:
        self.addOutput(QgsProcessingOutputBoolean("ALL_PASS", tr("Everything passes")))
        self.addOutput(QgsProcessingOutputNumber("PASSED", tr("Passing features")))
        self.addOutput(QgsProcessingOutputNumber("FAILED", tr("Failing features")))
        self.addOutput(QgsProcessingOutputNumber("UNCHECKED", tr("Unchecked features")))
        self.addOutput(QgsProcessingOutputString("WARNINGS", tr("Warnings about the layers")))

    def verdict_outputs(self, results: Results, warnings: Sequence[Note]) -> dict[str, Any]:
        from ...engine.doors.results import totals

        counts = totals(results)
        return {
            "ALL_PASS": results.all_pass,
            "PASSED": counts["pass"],
            "FAILED": counts["fail"],
            "UNCHECKED": counts["unchecked"],
            "WARNINGS": " ".join(note.text for note in warnings if note.kind != ASSUMPTION),
        }

    def _file(self, name: str, job: Job) -> Path | None:
        text = self.parameterAsFile(job.parameters, name, job.context)
        return Path(text).resolve() if text else None


def _snapshot(project: QgsProject | None, path: Path | None) -> Snapshot:
    from ..reading.plan_layers import file_layers, project_layers
    from ..reading.snapshot import Snapshot

    return Snapshot(project_layers(project) if path is None else file_layers(path))


def _refuse_open_file(path: Path) -> None:
    from ..reading.sources import file_of

    for layer in QgsProject.instance().mapLayers().values():
        source = file_of(layer)
        if source is not None and path in (source, source.parent):
            raise MoorCheckError(
                tr(
                    '{path} is open in this project, as layer "{layer}". Choose another name.',
                    path=str(path),
                    layer=layer.name(),
                )
            )
