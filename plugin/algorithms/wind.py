"""moorcheck:wind"""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
)

from ...engine.doors.basics import MoorCheckError, tr, translatable
from .base import Algorithm, Job
from .parameters import assignments, assignments_parameter, files, files_parameter

if TYPE_CHECKING:
    from ...engine.doors.plans import Layer


class Wind(Algorithm):
    NAME = "wind"
    TITLE = translatable("Read wind files")
    ICON = "import_wind"
    HELP = translatable(
        "Reads a station's records or a frequency table, and makes the wind rose. The log says "
        "what was chosen, which rows were dropped, and which peaks look false.\n"
        "Override a choice with a KEY=VALUE line, such as unit=kn, speed=WSPD or drop_peaks=all.\n"
        "To put the wind into a plan, with a preview, use Import wind on the toolbar."
    )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        self.addParameter(files_parameter("FILES", tr("Wind files of one station"), False))
        self.addParameter(assignments_parameter("OPTIONS", tr("Overrides, as KEY=VALUE lines")))
        table = QgsProcessing.SourceType.TypeVector
        self.addParameter(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Wind rose"), table, optional=True)
        )
        self.addOutput(QgsProcessingOutputNumber("RECORDS", tr("Readings")))
        self.addOutput(QgsProcessingOutputNumber("MAX_SPEED", tr("Greatest speed, m/s")))
        self.addOutput(QgsProcessingOutputNumber("MAX_DIRECTION", tr("Its direction, from")))

    def work(self, job: Job) -> dict[str, Any]:
        from ...engine.doors.importing import read_wind
        from ..reading.wind import describe_wind, wind_options

        wind = read_wind(files(self, "FILES", job), wind_options(assignments(self, "OPTIONS", job)))
        job.progress(0.9)
        chosen = [f"{name}={choice.value}" for name, choice in wind.choices.items() if choice.value]
        for line in (*chosen, *describe_wind(wind)):
            job.feedback.pushInfo(line)
        job.log(wind.notes)
        rose = next(table for table in wind.layers if table.role == "wind_rose")
        return {
            "OUTPUT": self._write(rose, job),
            "RECORDS": wind.records,
            "MAX_SPEED": wind.max_speed,
            "MAX_DIRECTION": wind.max_direction,
        }

    def _write(self, rose: Layer, job: Job) -> str | None:
        from ..writing.tables import memory_layer

        path = self.parameterAsFileOutput(job.parameters, "OUTPUT", job.context)
        job.on_main(partial(_refuse_all_but_a_rose, Path(path)))
        table = memory_layer(rose)
        sink, destination = self.parameterAsSink(
            job.parameters, "OUTPUT", job.context, table.fields()
        )
        if sink is None:
            return None
        if not (sink.addFeatures(table.getFeatures()) and sink.flushBuffer()):
            raise MoorCheckError(
                tr("{file} could not be written: {cause}", file=destination, cause=sink.lastError())
            )
        return destination


def _refuse_all_but_a_rose(path: Path) -> None:
    """QGIS replaces the whole of a GeoPackage, and names its one table after the file."""
    from ...engine.doors.plans import ROLES, refuse_losing_tables
    from ..reading.sources import open_table

    if path.is_file():
        columns = set(open_table(path, path.stem).fields().names()) - {"fid"}
        is_rose = columns <= {field.name for field in ROLES["wind_rose"].fields}
        refuse_losing_tables(path, [path.stem] if columns and is_rose else [])
