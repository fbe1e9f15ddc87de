"""The part of Settings that keeps the user's own bases, and shows what overrides a basis."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Callable

from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QPushButton, QWidget

from ...engine.doors.basics import tr
from ...engine.doors.plans import (
    BUILT_IN_BASES,
    SETTINGS,
    Settings,
    atomic_file,
    basis_text,
    method_values,
)
from .base import FormDialog, text_label
from .destination import profile_folder, with_suffix
from .editors import Editor, ListEditor, typed_values

_SUFFIX = ".txt"


def own_bases_folder() -> Path:
    """A basis that is saved here is offered in every project."""
    return profile_folder() / "bases"


def basis_editor() -> ListEditor:
    own = {str(path): path.stem for path in sorted(own_bases_folder().glob(f"*{_SUFFIX}"))}
    return ListEditor(SETTINGS["basis"], {**{name: name for name in BUILT_IN_BASES}, **own})


class BasisTools(QWidget):
    def __init__(self, dialog: FormDialog, editors: Mapping[str, Editor]) -> None:
        super().__init__()
        self._dialog, self._editors = dialog, editors
        self.overrides = text_label()
        self.clear_button = _button(tr("Clear them"), self._clear_overrides)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(_button(tr("Save as my own basis…"), self._ask_where), 0, 0)
        grid.addWidget(_button(tr("Open a basis file…"), self._ask_which), 0, 1)
        grid.addWidget(self.overrides, 1, 0, 1, 3)
        grid.addWidget(self.clear_button, 2, 0)
        grid.setColumnStretch(2, 1)

    def refresh(self) -> None:
        """Show in each empty editor what the basis gives it."""
        with self._dialog.refusals_shown():
            presets = Settings({"basis": self._editors["basis"].value()})
            for key, editor in self._editors.items():
                editor.show_preset(SETTINGS[key].default if key == "basis" else presets[key])
        keys = self._overriding()
        self.overrides.setText(
            tr("These are set for this plan, and override the basis: {keys}.", keys=", ".join(keys))
        )
        self.overrides.setVisible(bool(keys))
        self.clear_button.setVisible(bool(keys))

    def save(self, path: Path) -> None:
        text = basis_text(Settings(typed_values(self._editors)).chosen())
        with atomic_file(path) as draft:
            draft.write_text(text, encoding="utf-8")

    def _overriding(self) -> list[str]:
        return [key for key, text in method_values(typed_values(self._editors)).items() if text]

    def _clear_overrides(self) -> None:
        for key in self._overriding():
            self._editors[key].set_value("")
        self.refresh()

    def _ask_which(self) -> None:
        name = self._ask(QFileDialog.getOpenFileName)
        if name:
            self._editors["basis"].set_value(name)

    def _ask_where(self) -> None:
        name = self._ask(QFileDialog.getSaveFileName)
        if name:
            with self._dialog.refusals_shown():
                self.save(with_suffix(name, _SUFFIX))

    def _ask(self, file_dialog: Callable[..., tuple[str, str]]) -> str:
        with suppress(OSError):  # the dialog then starts elsewhere
            own_bases_folder().mkdir(parents=True, exist_ok=True)
        return file_dialog(self, tr("Basis"), str(own_bases_folder()), f"*{_SUFFIX}")[0]


def _button(label: str, action: Callable[[], None]) -> QPushButton:
    button = QPushButton(label)
    button.setAutoDefault(False)
    button.clicked.connect(action)
    return button
