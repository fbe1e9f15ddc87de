"""Import drawing: a DXF has no CRS and few fields, so it becomes a plan GeoPackage."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from ...engine.doors.basics import WARNING, MoorCheckError, Note, tr, translatable
from ...engine.doors.exports import write_geopackage
from ...engine.doors.importing import read_plan
from ...engine.doors.plans import (
    CHECKED_ROLES,
    ROLES,
    Layer,
    Plan,
    Settings,
    Source,
    field_candidates,
    find_sources,
    guess_role,
    read_values,
    with_guessed_fields,
)
from ..background import read_in_background
from ..reading.choices import save_cad_roles, saved_cad_roles
from ..writing.plan_store import refuse_existing
from .base import FormDialog, SteadyComboBox, text_label
from .destination import PlanDestination

_DRAWN_ROLES = [name for name, role in ROLES.items() if role.geometry is not None]
_VALUES = {
    "anchors.mass_t": translatable("Mass of every block [t]"),
    "chains.diam_mm": translatable("Diameter of every chain [mm]"),
}


class DrawingDialog(FormDialog):
    """Once accepted, the plan is at `destination.path`."""

    def __init__(self, drawing: Path, project: QgsProject, parent: QWidget | None = None) -> None:
        sources = read_in_background(partial(find_sources, drawing), drawing.name, parent)
        form = QFormLayout()
        super().__init__(tr("Import the drawing {file}", file=drawing.name), form, parent)
        self._drawing, self._sources, self._project = drawing, sources, project
        self.notes: tuple[Note, ...] = ()
        self.boxes: dict[str, QComboBox] = {}  # by CAD layer
        self.values = {key: QLineEdit() for key in _VALUES}
        form.addRow(text_label(tr("Say what each CAD layer holds. The drawing is not changed.")))
        form.addRow(self._layer_list())
        for key, editor in self.values.items():
            editor.setPlaceholderText(tr("Or fill it in later, feature by feature"))
            form.addRow(tr(_VALUES[key]), editor)
        self.destination = PlanDestination(form, project, drawing.with_suffix(".gpkg"))
        self.ok_button.setText(tr("Import"))
        self.resize(640, 560)

    def apply(self) -> None:
        path, crs = self.destination.chosen()
        refuse_existing(path)
        roles = {name: box.currentData() for name, box in self.boxes.items()}
        if not set(roles.values()) & set(CHECKED_ROLES):
            raise MoorCheckError(tr("Choose the layers that hold the pontoons, blocks or chains."))
        layers = {role: [name for name in roles if roles[name] == role] for role in ROLES}
        values = {key: text for key, box in self.values.items() if (text := box.text().strip())}
        taken = [source for source in self._sources if roles[source.name]]

        def read() -> tuple[Plan, list[Note]]:
            unread, notes = _guess_fields(taken, roles)
            plan = read_plan(self._drawing, layers=layers, fields=unread, values=values, crs=crs)
            return with_every_field(plan), notes

        plan, notes = read_in_background(read, self._drawing.name, self)
        write_geopackage(path, plan, Settings(), inputs=[self._drawing])
        save_cad_roles(self._project, {**saved_cad_roles(self._project), **roles})
        self.notes = tuple(notes)

    def _layer_list(self) -> QScrollArea:
        page, remembered = QWidget(), saved_cad_roles(self._project)
        form = QFormLayout(page)
        for source in self._sources:
            box = self.boxes[source.name] = SteadyComboBox()
            box.addItem(tr("Leave out"), "")
            for role in _DRAWN_ROLES:
                box.addItem(tr(ROLES[role].alias), role)
            role = remembered.get(source.name, guess_role(source.name) or "")
            box.setCurrentIndex(max(box.findData(role), 0))
            label = text_label(f"{source.name} ({source.count})")
            label.setWordWrap(False)
            form.addRow(label, box)
        area = QScrollArea()
        area.setWidgetResizable(True)
        area.setWidget(page)
        return area


def _guess_fields(
    sources: Sequence[Source], roles: Mapping[str, str]
) -> tuple[dict[str, str], list[Note]]:
    """The doubtful fields, which are left to be settled in the plan, and what to tell the user."""
    unread, notes = {}, []
    for source in sources:
        layer = Layer(roles[source.name], source.name, source.read().attributes())
        for field, columns in field_candidates(layer.role, layer.attributes.columns).items():
            try:
                with_guessed_fields(replace(layer, attributes=layer.attributes[columns]))
            except MoorCheckError as doubt:
                unread[f"{layer.role}.{field}"] = ""
                layer = replace(layer, field_map={**layer.field_map, field: ""})
                notes.append(Note(WARNING, str(doubt)))
        notes += [*source.notes, *with_guessed_fields(layer)[1]]
    return unread, notes


def with_every_field(plan: Plan) -> Plan:
    """Empty fields and layers too, so that the forms can take what the drawing lacks."""
    for role in dict.fromkeys((*CHECKED_ROLES, *plan.layers)):
        plan = plan.with_layer(_under_our_names(plan.layer(role)))
    return plan


def _under_our_names(layer: Layer) -> Layer:
    """With numbers as numbers. The attributes that are no field of ours follow, as they are."""
    values, table = read_values(layer), pd.DataFrame(index=layer.attributes.index)
    faulty = {name for faults in values.faults.values() for name in faults}
    columns = {field.name: layer.column_name(field.name) for field in layer.schema.fields}
    for name, column in columns.items():
        table[name] = layer.attributes[column] if name in faulty else values.cells[name]
    others = layer.attributes.drop(columns=list(filter(None, columns.values())))
    return replace(layer, attributes=table.join(others), field_map={})
