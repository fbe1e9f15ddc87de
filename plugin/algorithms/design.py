"""moorcheck:layout and moorcheck:size"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
    QgsProject,
)

from ...engine.doors.basics import MoorCheckError, Note, Progress, part_of, tr, translatable
from ..last_design import LAST_PROPOSAL
from .base import Job
from .plan_algorithm import READ_SHARE, Reading
from .verify import Verify

if TYPE_CHECKING:
    from ...engine.doors.design import Proposal
    from ...engine.doors.results import Results

WORK_SHARE = 0.95  # of the progress bar, before the layers are written
_HOW_APPLIED = translatable(
    "With no GeoPackage given, the project's layers are edited and left in edit mode: save the "
    "edits, or undo them. A GeoPackage that is given is left as it is; name an output."
)


class DesignTool(Verify):
    """Has Verify's parameters and outputs, and a SUMMARY."""

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        self.addOutput(QgsProcessingOutputString("SUMMARY", tr("Summary")))

    def with_run_only_notes(self, job: Job, results: Results) -> Results:
        return replace(results, notes=(*self._run_only_notes(job), *results.notes))

    def finish(
        self, job: Job, reading: Reading, results: Results | None, notes: list[Note], summary: str
    ) -> dict[str, Any]:
        """`reading` has the plan as the tool leaves it."""
        job.feedback.pushConsoleInfo(summary)
        notes = list(dict.fromkeys((*reading.snapshot.notes, *notes)))
        job.log(notes)
        unverified = {"ALL_PASS": False}  # a verdict, and no password  # nosec B105
        verdict = unverified if results is None else self.verdict_outputs(results, notes)
        return {**verdict, "SUMMARY": summary, "OUTPUT": self._save(job, reading, results)}


class _Proposer(DesignTool):
    def propose(self, job: Job, reading: Reading, progress: Progress) -> Proposal:
        raise NotImplementedError

    def shortHelpString(self) -> str:
        return f"{tr(self.HELP)}\n{tr(_HOW_APPLIED)}"

    def work(self, job: Job) -> dict[str, Any]:
        from ...engine.doors.design import proposal_text

        reading, project = self.read_plan(job), self.plan_project(job)
        proposal = self.propose(job, reading, part_of(job.progress, READ_SHARE, WORK_SHARE))
        notes: list[Note] = []
        if project is not None:
            proposal, notes = job.on_main(partial(self._apply, job, proposal, reading, project))
        reading = replace(reading, plan=proposal.plan)
        return self.finish(job, reading, proposal.results, notes, proposal_text(proposal))

    def _apply(
        self, job: Job, proposal: Proposal, reading: Reading, project: QgsProject
    ) -> tuple[Proposal, list[Note]]:
        """The results are those of the layers as they read back, under their own feature ids."""
        from ...engine.doors.plans import with_guessed_fields
        from ...engine.doors.results import reverify
        from ..background import finish_in_background
        from ..reading.plan_layers import project_layers
        from ..reading.snapshot import Snapshot
        from ..writing.proposed_edits import editing
        from ..writing.publish import publish

        plan, edits = proposal.plan, proposal.edits
        with editing(edits, plan, reading.snapshot, project, self.displayName()) as step:
            if proposal.results is not None:
                snapshot = Snapshot(project_layers(project))
                for role in edits.roles:
                    plan = plan.with_layer(with_guessed_fields(snapshot.rows[role].layer())[0])
                verify = partial(reverify, proposal.results, plan, reading.settings)
                results = finish_in_background(verify, tr("Checking the plan again…"))
                step.notes += self._run_only_notes(job)
                step.notes += publish(self.with_run_only_notes(job, results), snapshot, project)
                proposal = replace(proposal, plan=plan, results=results)
                step.has_results = True
        LAST_PROPOSAL.put(proposal, step)
        return proposal, step.notes


class LayOut(_Proposer):
    NAME = "layout"
    TITLE = translatable("Lay out berths and moorings")
    ICON = "layout"
    HELP = translatable(
        "Adds berths, crossed chains, ground chains and their blocks to the pontoons that lack "
        "them, and sizes what it adds. What is drawn already stays as it is. The boat length on "
        "each side is the pontoon's loa_left or loa_right, or else the setting layout.loa."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        label = tr("Add nothing, and only read the pontoons as docks")
        self.addParameter(QgsProcessingParameterBoolean("DOCKS_ONLY", label, False))

    def propose(self, job: Job, reading: Reading, progress: Progress) -> Proposal:
        from ...engine.doors.design import lay_out, read_pontoons

        if self.parameterAsBool(job.parameters, "DOCKS_ONLY", job.context):
            return read_pontoons(reading.plan, reading.settings)
        return lay_out(reading.plan, reading.settings, progress)


class Size(_Proposer):
    NAME = "size"
    TITLE = translatable("Size blocks, chains and ropes")
    ICON = "size"
    HELP = translatable(
        "Chooses the blocks, chains, ropes, screws and piles that pass in every scenario at least "
        "cost, and verifies the result. Locked features stay as they are. Given the surveyed "
        "positions of the anchors, it moves and locks them, and cuts their chains to suit."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        label = tr('Only these features, one name on each line, or "failing"')
        self.addParameter(
            QgsProcessingParameterString("ONLY", label, multiLine=True, optional=True)
        )
        surveyed = tr("Surveyed positions of the anchors: a table of name, east and north")
        self.addParameter(QgsProcessingParameterFile("SURVEYED", surveyed, optional=True))

    def propose(self, job: Job, reading: Reading, progress: Progress) -> Proposal:
        from ...engine.doors.design import size, size_as_laid, size_only
        from ...engine.doors.importing import read_positions

        only = self.parameterAsString(job.parameters, "ONLY", job.context).splitlines()
        names = [name for name in only if name.strip()]
        if surveyed := self._file("SURVEYED", job):
            if names:
                raise MoorCheckError(tr("Give either ONLY or SURVEYED, and not both."))
            positions = job.on_main(partial(read_positions, surveyed, reading.plan))
            return size_as_laid(reading.plan, reading.settings, progress, positions=positions)
        if names:
            return size_only(reading.plan, reading.settings, progress, names=names)
        return size(reading.plan, reading.settings, progress)
