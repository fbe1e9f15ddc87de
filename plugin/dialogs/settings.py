"""Settings: the layers' roles, and a page for each group of design settings."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.errors import MoorCheckError
from ...engine.language import tr
from ...engine.plan.fields import Field
from ...engine.plan.settings import GROUPS, SETTINGS, Settings
from ...engine.plan.settings.bases import BUILT_IN_BASES, basis_text
from ..latest import LATEST
from ..reading.choices import save_choices
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.sources import file_of
from ..writing.forms import field_label, range_text
from ..writing.plan_store import read_settings, store_settings
from .base import FormDialog, plain_label
from .destination import start_folder, with_suffix
from .editors import Editor, ListEditor, editor_for
from .roles import RolesPage


class SettingsDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        body = QVBoxLayout()
        source = project_layers(project)
        stored = read_settings(source)
        super().__init__(tr("MoorCheck settings"), body, parent)
        self._project = project
        self.roles = RolesPage(project, source)
        self.editors: dict[str, Editor] = {}
        self.contents, self._pages = QListWidget(), QStackedWidget()
        self._add_page(tr("Layers"), self.roles)
        for title, fields in GROUPS.items():
            self._add_page(tr(title), self._form(fields))
        for key, editor in self.editors.items():
            editor.set_value(stored.get(key, ""))
        self._values_before, self._choices_before = self._values(), self.roles.choices()
        self._show_presets()
        self.contents.currentRowChanged.connect(self._pages.setCurrentIndex)
        self.contents.setCurrentRow(0)
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 24)
        self.contents.setSpacing(3)
        columns = QHBoxLayout()
        columns.addWidget(self.contents)
        columns.addWidget(self._pages, 1)
        body.addLayout(columns, 1)
        body.addWidget(plain_label(_where_kept(source)))
        self.resize(860, 660)

    def apply(self) -> None:
        Settings(self._values())  # refuses a bad value before anything is changed
        save_choices(self._project, self.roles.choices())
        if self.roles.choices() != self._choices_before:
            LATEST.mark_stale()
        # New roles may have brought another plan's settings, so only the changes are laid on them.
        changes = dict(self._values().items() - self._values_before.items())
        stored = read_settings(project_layers(self._project))
        store_settings(self._project, Settings({**stored, **changes}))

    def save_basis(self, path: Path) -> None:
        text = basis_text(Settings(self._values()).chosen())
        try:
            path.write_text(text, encoding="utf-8")
        except OSError as cause:
            raise MoorCheckError(
                tr("{file} could not be written: {cause}", file=path, cause=str(cause))
            ) from None

    def _values(self) -> dict[str, str]:
        return {key: editor.value() for key, editor in self.editors.items()}

    def _add_page(self, title: str, page: QWidget) -> None:
        area = QScrollArea()
        area.setWidgetResizable(True)
        area.setWidget(page)
        self.contents.addItem(title)
        self._pages.addWidget(area)

    def _form(self, fields: tuple[Field, ...]) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        for field in fields:
            editor = self._basis_editor() if field.name == "basis" else editor_for(field)
            editor.setToolTip("<br>".join(filter(None, [field.name, range_text(field)])))
            self.editors[field.name] = editor
            form.addRow(field_label(field), editor)
            if field.help:
                hint = QLabel(f"<small><i>{escape(tr(field.help))}</i></small>")
                hint.setWordWrap(True)
                form.addRow("", hint)
            if field.name == "basis":
                form.addRow("", self._basis_buttons())
        return page

    def _basis_editor(self) -> ListEditor:
        editor = ListEditor(SETTINGS["basis"], {name: name for name in BUILT_IN_BASES})
        editor.activated.connect(self._show_presets)
        return editor

    def _basis_buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()
        actions = {
            tr("Use my own basis…"): self._open_basis,
            tr("Save as a basis…"): self._ask_basis,
        }
        for label, action in actions.items():
            button = QPushButton(label)
            button.setAutoDefault(False)
            button.clicked.connect(action)
            row.addWidget(button)
        row.addStretch()
        return row

    def _show_presets(self) -> None:
        with self.refusals_shown():
            presets = Settings({"basis": self.editors["basis"].value()})
            for key, editor in self.editors.items():
                editor.show_preset(SETTINGS[key].default if key == "basis" else presets[key])

    def _open_basis(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self, tr("Basis"), start_folder(self._project), "*.txt"
        )
        if name:
            self.editors["basis"].set_value(name)
            self._show_presets()

    def _ask_basis(self) -> None:
        name, _ = QFileDialog.getSaveFileName(
            self, tr("Basis"), start_folder(self._project), "*.txt"
        )
        if name:
            with self.refusals_shown():
                self.save_basis(with_suffix(name, ".txt"))


def _where_kept(source: PlanLayers) -> str:
    if "settings" not in source.layers:
        return tr("Roles and design settings are saved with the QGIS project.")
    table = source.layers["settings"]
    path = file_of(table)
    return tr(
        "Roles are saved with the QGIS project. Design settings are saved in {file}, where the "
        "command line reads them too.",
        file=path.name if path else table.name(),
    )
