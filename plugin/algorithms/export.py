"""moorcheck:export and moorcheck:report"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFileDestination,
)

from ...engine.doors.basics import (
    FORMATS,
    LANGUAGES,
    WARNING,
    Note,
    Progress,
    current_language,
    part_of,
    tr,
    translatable,
    use_language,
)
from .base import Job
from .plan_algorithm import PlanAlgorithm, Reading

if TYPE_CHECKING:
    from ...engine.doors.results import Results

_FORMATS = {
    **FORMATS,
    "pdf": translatable("the anchoring plan, printed with its title block"),
    "all": translatable("a folder with the whole construction set and the report"),
}
_VERIFY_SHARE = 0.35  # of the progress bar


class _Handover(PlanAlgorithm):
    """Verifies afresh, in the chosen language, so that stale results are never written."""

    ICON = "export"

    def add_output_parameters(self, label: str, file_filter: str) -> None:
        self.addParameter(QgsProcessingParameterCrs("CRS", tr("CRS to write"), optional=True))
        self.addParameter(
            QgsProcessingParameterEnum(
                "LANGUAGE",
                tr("Language"),
                list(LANGUAGES),
                defaultValue=current_language(),
                usesStaticStrings=True,
            )
        )
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", label, file_filter))
        self.add_verdict_outputs()

    def write(
        self, job: Job, path: str, reading: Reading, results: Results, crs: str | None
    ) -> list[str]:
        """Returns a sentence for each thing that the format could not hold."""
        raise NotImplementedError

    def work(self, job: Job) -> dict[str, Any]:
        from ...engine.doors.exports import named_plan
        from ...engine.doors.results import export_caution
        from ..reading.projector import crs_text

        path = self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)
        crs = crs_text(self.parameterAsCrs(job.parameters, "CRS", job.context)) or None
        with use_language(self.parameterAsEnumString(job.parameters, "LANGUAGE", job.context)):
            reading = self.read_plan(job)
            reading = replace(reading, plan=named_plan(reading.plan))
            results = self.verify(job, reading, until=_VERIFY_SHARE)
            left_out = self.write(job, path, reading, results, crs)
        caution = [] if results.all_pass else [Note(WARNING, export_caution(results))]
        job.log([*caution, *(Note(WARNING, sentence) for sentence in left_out)])
        if left_out:
            text = tr("Not everything could be written. NOT_WRITTEN.txt says what, and why.")
            caution.append(Note(WARNING, text))
        outputs = self.verdict_outputs(results, [*caution, *reading.snapshot.notes])
        return {**outputs, "OUTPUT": path}


class Export(_Handover):
    NAME = "export"
    TITLE = translatable("Export the plan")
    HELP = translatable(
        "Verifies the plan afresh, and writes it for the contractor. The plan itself is left as "
        "it is, and a failed export keeps the previous one.\n"
        "gpkg, dxf and pdf (the printed plan) each write one file. shp, csv (setting out, cutting "
        "list and quantities), moordyn (an input file for MoorDyn and MoorPy for each pontoon, "
        "buoy and moored boat) and all (the construction set and the report) take the name of a "
        "new folder."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        self.addParameter(
            QgsProcessingParameterEnum(
                "FORMAT", tr("Format"), list(_FORMATS), defaultValue="gpkg", usesStaticStrings=True
            )
        )
        files = f"GeoPackage (*.gpkg);;DXF (*.dxf);;PDF (*.pdf);;{tr('All files')} (*)"
        self.add_output_parameters(tr("File or folder"), files)

    def write(
        self, job: Job, path: str, reading: Reading, results: Results, crs: str | None
    ) -> list[str]:
        from ...engine.doors.exports import export

        kind = self.parameterAsEnumString(job.parameters, "FORMAT", job.context)
        arguments = (path, results, crs, reading.inputs, _writing(job))
        if kind in FORMATS:
            left_out: list[str] = []
            self.write_file(job, path, lambda: left_out.extend(export(kind, *arguments)))
            return left_out
        from ..printing.handover import write_plan_pdf, write_whole_set

        if kind == "pdf":
            self.write_file(job, path, partial(write_plan_pdf, *arguments))
        else:
            self.write_file(job, path, lambda: None)  # only to refuse a folder that QGIS has open
            write_whole_set(job, *arguments)
        return []


class Report(_Handover):
    NAME = "report"
    TITLE = translatable("Write the calculation report")
    HELP = translatable(
        "Verifies the plan afresh, and writes its calculation report in English or Italian. The "
        "file's name chooses the format: .html, .pdf, or .odt to edit it. The CRS is that of the "
        "setting-out table."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        self.add_output_parameters(tr("Report"), "HTML (*.html);;PDF (*.pdf);;ODT (*.odt)")

    def write(
        self, job: Job, path: str, reading: Reading, results: Results, crs: str | None
    ) -> list[str]:
        from ...engine.doors.figures import write_report
        from ..printing.handover import REPORT_RENDERERS

        write_report(path, results, crs, reading.inputs, _writing(job), REPORT_RENDERERS)
        return []


def _writing(job: Job) -> Progress:
    return part_of(job.progress, _VERIFY_SHARE, 1.0)
