"""Parameters that several algorithms have."""

from __future__ import annotations

import re

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
)

from .base import Job

# A command line cannot easily hold a line break, so a semicolon before the next key does as well.
_BETWEEN_ASSIGNMENTS = re.compile(r"[\r\n]+|;(?=\s*[\w.]+\s*=)|;\s*$")


def files_parameter(name: str, label: str, optional: bool) -> QgsProcessingParameterDefinition:
    kind = QgsProcessing.SourceType.TypeFile
    return QgsProcessingParameterMultipleLayers(name, label, kind, optional=optional)


def assignments_parameter(name: str, label: str) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterString(name, label, multiLine=True, optional=True)


def files(algorithm: QgsProcessingAlgorithm, name: str, job: Job) -> list[str]:
    if not job.parameters.get(name):
        return []
    return [
        path for path in algorithm.parameterAsFileList(job.parameters, name, job.context) if path
    ]


def assignments(algorithm: QgsProcessingAlgorithm, name: str, job: Job) -> dict[str, str]:
    from ...engine.doors.plans import parse_assignments

    text = algorithm.parameterAsString(job.parameters, name, job.context)
    return parse_assignments(part for part in _BETWEEN_ASSIGNMENTS.split(text) if part.strip())
