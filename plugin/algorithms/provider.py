"""The Processing provider `moorcheck`."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..icons import icon
from .design import LayOut, Size
from .export import Export, Report
from .reserve import Reserve
from .verify import Verify
from .wind import Wind

ALGORITHMS = (Verify, LayOut, Size, Reserve, Export, Report, Wind)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "moorcheck"

    def name(self) -> str:
        return "MoorCheck"

    def icon(self) -> QIcon:
        return icon("moorcheck")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
