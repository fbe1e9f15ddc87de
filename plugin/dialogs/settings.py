"""Settings: the layers' roles, and a page for each group of design settings."""

from __future__ import annotations

from html import escape

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QScrollArea,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.doors.basics import tr
from ...engine.doors.plans import GROUPS, SETTINGS, Field, Settings
from ..latest import LATEST
from ..reading.choices import mark_layers_reviewed, save_choices
from ..reading.plan_layers import PlanLayers, project_layers
from ..reading.sources import file_of
from ..writing.forms import field_label, range_text
from ..writing.plan_store import read_settings, store_settings
from .base import FormDialog, text_label
from .basis import BasisTools, basis_editor
from .editors import Editor, editor_for, typed_values
from .roles import RolesPage
from .wind_comparison import WindComparison


class SettingsDialog(FormDialog):
    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        body = QVBoxLayout()
        source = project_layers(project)
        stored = read_settings(source)
        super().__init__(tr("MoorCheck settings"), body, parent)
        self._project, self._source = project, source
        self.roles = RolesPage(project, source)
        self.editors: dict[str, Editor] = {}
        self.basis, self.comparison = BasisTools(self, self.editors), WindComparison()
        self.contents, self._pages = QListWidget(), QStackedWidget()
        self._add_page(tr("Layers"), self.roles)
        for title, fields in GROUPS.items():
            self._add_page(tr(title), self._form(fields))
            if SETTINGS["wind.source"] in fields:
                self._add_page(tr("Winds compared"), self.comparison)
        for key, editor in self.editors.items():
            editor.set_value(stored.get(key, ""))
        self._values_before, self._choices_before = typed_values(self.editors), self.roles.choices()
        self.editors["basis"].currentIndexChanged.connect(self.basis.refresh)
        self.contents.currentRowChanged.connect(self._show_page)
        self.contents.setCurrentRow(0)
        body.addLayout(self._columns(), 1)
        body.addWidget(text_label(_where_kept(source)))
        self.resize(max(860, self._width_needed()), 660)

    def apply(self) -> None:
        Settings(typed_values(self.editors))  # refuses a bad value before anything is changed
        save_choices(self._project, self.roles.choices())
        mark_layers_reviewed(self._project)
        if self.roles.choices() != self._choices_before:
            LATEST.mark_stale()
        # New roles may have brought another plan's settings, so only the changes are laid on them.
        changes = dict(typed_values(self.editors).items() - self._values_before.items())
        stored = read_settings(project_layers(self._project))
        store_settings(self._project, Settings({**stored, **changes}))

    def _show_page(self, row: int) -> None:
        self._pages.setCurrentIndex(row)
        self.basis.refresh()
        if self._pages.currentWidget().widget() is self.comparison:
            self.comparison.clear()
            with self.refusals_shown():
                self.comparison.compare(self._source, Settings(typed_values(self.editors)))

    def _width_needed(self) -> int:
        """For the widest page, since labels are longer in some languages."""
        pages = [area.widget() for area in self._pages.findChildren(QScrollArea)]
        margins = 70  # with the scroll bar
        return self.contents.width() + max(p.minimumSizeHint().width() for p in pages) + margins

    def _columns(self) -> QHBoxLayout:
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 24)
        self.contents.setSpacing(3)
        columns = QHBoxLayout()
        columns.addWidget(self.contents)
        columns.addWidget(self._pages, 1)
        return columns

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
            editor = basis_editor() if field.name == "basis" else editor_for(field)
            editor.setToolTip("<br>".join(filter(None, [field.name, range_text(field)])))
            self.editors[field.name] = editor
            form.addRow(field_label(field), editor)
            if field.help:
                hint = QLabel(f"<small><i>{escape(tr(field.help))}</i></small>")
                hint.setWordWrap(True)
                hint.setAlignment(Qt.AlignmentFlag.AlignTop)
                form.addRow("", hint)
            if field.name == "basis":
                form.addRow("", self.basis)
        return page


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
