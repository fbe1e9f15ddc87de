"""Asks for a new plan's file and CRS, and makes it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QWidget

from ...engine.doors.basics import tr
from ..writing.plan_store import create_plan
from .base import FormDialog
from .destination import PlanDestination, start_folder


class NewPlanDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        form = QFormLayout()
        super().__init__(tr("New plan"), form, parent)
        suggested = Path(start_folder(project)) / "marina.gpkg"
        self.destination = PlanDestination(form, project, suggested)
        self.pontoons = QComboBox()
        self.pontoons.addItem(tr("Outlines"), False)
        self.pontoons.addItem(tr("Centre lines with a width"), True)
        form.addRow(tr("Draw pontoons as"), self.pontoons)
        self.setMinimumWidth(560)

    def apply(self) -> None:
        create_plan(*self.destination.chosen(), self.pontoons.currentData())
