"""Editors of one setting. Empty means not set, and shows what then applies."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Union

from qgis.PyQt.QtWidgets import QLineEdit, QPlainTextEdit

from ...engine.doors.basics import MoorCheckError, format_number, tr
from ...engine.doors.plans import LONG_TEXTS, Field, format_value
from .base import SteadyComboBox

_LONG_TEXT_LINES = 5
_DECIMAL = re.compile(r"-?\d+\.(\d+)")


class TextEditor(QLineEdit):
    """For numbers too: the engine reads either decimal mark, and checks the range."""

    def __init__(self, is_number: bool = True) -> None:
        super().__init__()
        self._is_number = is_number  # a revision 1.2 is no decimal

    def value(self) -> str:
        return self.text().strip()

    def set_value(self, text: str) -> None:
        """A stored 1.025 is shown in Italian as 1,0250, since 1,025 could mean a thousand."""
        decimal = _DECIMAL.fullmatch(text)
        if decimal and self._is_number and "," in format_number(0.5):
            places = len(decimal[1])
            text = format_number(float(text), f".{4 if places == 3 else places}f")
        self.setText(text)

    def show_preset(self, preset: Any) -> None:
        is_number = isinstance(preset, float)
        self.setPlaceholderText(format_number(preset) if is_number else format_value(preset))


class LongTextEditor(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setFixedHeight(_LONG_TEXT_LINES * self.fontMetrics().lineSpacing())

    def value(self) -> str:
        return self.toPlainText().strip()

    def set_value(self, text: str) -> None:
        self.setPlainText(text)

    def show_preset(self, preset: Any) -> None:
        self.setPlaceholderText(format_value(preset))


class ListEditor(SteadyComboBox):
    def __init__(self, field: Field, labels: Mapping[str, str]) -> None:
        super().__init__()
        self._field, self._labels = field, labels
        self.addItem("", "")
        for value, label in labels.items():
            self.addItem(label, value)

    def value(self) -> str:
        return self.currentData()

    def set_value(self, text: str) -> None:
        with suppress(MoorCheckError):  # a bad value is shown as it is, and refused on OK
            text = format_value(self._field.parse(text))
        if self.findData(text) < 0:
            self.addItem(text, text)
        self.setCurrentIndex(self.findData(text))

    def show_preset(self, preset: Any) -> None:
        label = self._labels.get(format_value(preset))
        self.setItemText(0, tr("Preset: {value}", value=label) if label else tr("(not set)"))


Editor = Union[TextEditor, LongTextEditor, ListEditor]


def typed_values(editors: Mapping[str, Editor]) -> dict[str, str]:
    return {key: editor.value() for key, editor in editors.items()}


def editor_for(field: Field) -> Editor:
    if field.kind is bool:
        return ListEditor(field, {"true": tr("Yes"), "false": tr("No")})
    if field.choices:
        return ListEditor(field, {value: tr(label) for value, label in field.choices.items()})
    return LongTextEditor() if field.name in LONG_TEXTS else TextEditor(field.kind is float)
