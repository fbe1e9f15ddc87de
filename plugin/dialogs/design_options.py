"""What the design tools ask before they run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QFormLayout, QRadioButton, QVBoxLayout, QWidget

from ...engine.doors.basics import tr
from ...engine.doors.design import STORM_VALUES, Storm
from ...engine.doors.plans import SETTINGS, Settings, format_value
from ..algorithms.reserve import STORM_PARAMETERS
from ..reading.plan_layers import project_layers
from ..writing.forms import field_label
from ..writing.plan_store import read_settings, store_settings
from .base import FormDialog, text_label
from .editors import TextEditor, editor_for, typed_values

_WIDTH = 460


class ToolSettingsDialog(FormDialog):
    """The few settings that one tool turns on. They are stored with the plan."""

    def __init__(
        self, title: str, about: str, keys: Sequence[str], project: QgsProject, parent: QWidget
    ) -> None:
        self._project, self._stored = project, Settings(read_settings(project_layers(project)))
        self.editors = {key: editor_for(SETTINGS[key]) for key in keys}
        presets = self._stored.updated(dict.fromkeys(keys))
        form = QFormLayout()
        for key, editor in self.editors.items():
            editor.set_value(format_value(self._stored.given().get(key)))
            editor.show_preset(presets[key])
            editor.setToolTip(tr(SETTINGS[key].help))
            form.addRow(field_label(SETTINGS[key]), editor)
        body, self._choice = QVBoxLayout(), QVBoxLayout()
        body.addWidget(text_label(about))
        body.addLayout(self._choice)
        body.addLayout(form)
        super().__init__(title, body, parent)
        self.ok_button.setText(title)
        self.setMinimumWidth(_WIDTH)

    def add_choice(self, labels: Sequence[str]) -> list[QRadioButton]:
        self.choices = [QRadioButton(label) for label in labels]
        for button in self.choices:
            self._choice.addWidget(button)
        return self.choices

    def apply(self) -> None:
        settings = self._stored.updated(typed_values(self.editors))
        if settings != self._stored:
            store_settings(self._project, settings)


class ReserveDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        self.parameters: dict[str, Any] = {}
        whole = QRadioButton(tr("What goes first, and each pontoon with one chain broken"))
        whole.setChecked(True)
        self.what_if = QRadioButton(tr("What if: one storm over the same plan"))
        self.editors = {field.name: TextEditor() for field in STORM_VALUES}
        self.editors["level"].set_value("0")
        storm = QWidget()
        form = QFormLayout(storm)
        for field in STORM_VALUES:
            form.addRow(field_label(field), self.editors[field.name])
        storm.setEnabled(False)
        self.what_if.toggled.connect(storm.setEnabled)
        body = QVBoxLayout()
        for widget in (whole, self.what_if, storm):
            body.addWidget(widget)
        super().__init__(tr("Reserve"), body, parent)
        self.setMinimumWidth(_WIDTH)

    def apply(self) -> None:
        if self.what_if.isChecked():
            storm = Storm.parse(*typed_values(self.editors).values())
            self.parameters = dict(
                zip(STORM_PARAMETERS, (storm.speed, storm.direction, storm.level))
            )
