"""moorcheck:export"""

from __future__ import annotations

from importlib import import_module
from typing import Any

from qgis.core import (
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFileDestination,
)

from ...commands.export import FORMATS
from ...engine.language import tr, translatable
from ...engine.notes import WARNING, Note
from .base import Job
from .plan_algorithm import PlanAlgorithm


class Export(PlanAlgorithm):
    NAME = "export"
    TITLE = translatable("Export the plan")
    ICON = "export"
    HELP = translatable(
        "Verifies the plan afresh, and writes it with its results, settings, wind and depths. "
        "The plan itself is left as it is.\n"
        "A GeoPackage opens styled in any QGIS. For shapefiles, give the name of a new folder. "
        "A failed export keeps the previous one."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm()
        self.addParameter(
            QgsProcessingParameterEnum(
                "FORMAT", tr("Format"), list(FORMATS), defaultValue="gpkg", usesStaticStrings=True
            )
        )
        self.addParameter(QgsProcessingParameterCrs("CRS", tr("CRS to write"), optional=True))
        self.addParameter(
            QgsProcessingParameterFileDestination(
                "OUTPUT", tr("File or folder"), "GeoPackage (*.gpkg);;All files (*)"
            )
        )
        self.add_verdict_outputs()

    def work(self, job: Job) -> dict[str, Any]:
        from ...engine.output.summary import export_caution
        from ..reading.projector import crs_text

        chosen = FORMATS[self.parameterAsEnumString(job.parameters, "FORMAT", job.context)]
        path = self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)
        crs = crs_text(self.parameterAsCrs(job.parameters, "CRS", job.context)) or None
        reading = self.read_plan(job)
        results = self.verify(job, reading, until=0.7)

        def write() -> None:
            writer = getattr(
                import_module(f"...engine.{chosen.module}", __package__), chosen.function
            )
            writer(path, reading.plan, reading.settings, results, crs, inputs=reading.inputs)

        self.write_file(job, path, write)
        caution = [] if results.all_pass else [Note(WARNING, export_caution(results))]
        job.log(caution)
        outputs = self.verdict_outputs(results, [*caution, *reading.snapshot.notes])
        return {**outputs, "OUTPUT": path}
