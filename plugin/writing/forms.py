"""Attribute forms from the schema: tabs, aliases with units and defaults, ranges and lists."""

from __future__ import annotations

import math
from collections.abc import Iterable

from qgis.core import (
    QgsDefaultValue,
    QgsEditFormConfig,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsProperty,
    QgsPropertyCollection,
    QgsVectorLayer,
)

from ...engine.doors.basics import format_number, tr
from ...engine.doors.plans import Field, Role
from .form_tabs import arrange_in_tabs, place_new_fields

_NULL_CHOICE = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"  # how a QGIS value map spells NULL
_FORM_PROPERTY = "moorcheck/form"


def field_label(field: Field) -> str:
    return f"{tr(field.alias)} [{field.unit}]" if field.unit else tr(field.alias)


def range_text(field: Field) -> str:
    low, high = map(float, field.limits)
    if not math.isfinite(high - low):
        return ""
    return tr("From {low:g} to {high:g} {unit}", low=low, high=high, unit=field.unit).strip()


def has_our_form(layer: QgsVectorLayer) -> bool:
    return bool(layer.customProperty(_FORM_PROPERTY))


def set_up_form(layer: QgsVectorLayer, role: Role) -> None:
    """The whole form, for a layer that the plugin made or opened."""
    for position, field in _present(layer, role.fields):
        layer.setFieldAlias(position, field_label(field))
        if field.choices or field.kind is bool:
            layer.setEditorWidgetSetup(position, _drop_down(field))
        elif range_text(field) and layer.fields()[position].isNumeric():
            # A spin box would round or clamp a stored value as soon as its form was saved.
            column = QgsExpression.quotedColumnRef(field.name)
            low, high = field.limits
            rule = f"{column} IS NULL OR ({column} >= {low} AND {column} <= {high})"
            layer.setConstraintExpression(position, rule, range_text(field))
    for position in layer.primaryKeyAttributes():
        layer.setEditorWidgetSetup(position, QgsEditorWidgetSetup("Hidden", {}))
    if (name := layer.fields().lookupField("name")) >= 0:
        layer.setDisplayExpression('"name"')
        # The form opens in this box, where QGIS 3.22 would put what is typed after the word NULL.
        layer.setDefaultValueDefinition(name, QgsDefaultValue("''"))
    layer.setCustomProperty(_FORM_PROPERTY, True)
    _show_defaults(layer, role)
    arrange_in_tabs(layer, role)
    describe_results(layer, role)


def _show_defaults(layer: QgsVectorLayer, role: Role) -> None:
    """In the label, and not as a value, so that Verify still lists each as an assumption."""
    form = layer.editFormConfig()
    for position, field in _present(layer, role.fields):
        if field.default is not None and field.kind in (float, int):
            label = tr(
                "{label}, {default} if empty",
                label=field_label(field),
                default=format_number(field.default),
            )
            properties = QgsPropertyCollection()
            text = QgsProperty.fromExpression(QgsExpression.quotedString(label))
            properties.setProperty(QgsEditFormConfig.DataDefinedProperty.Alias, text)
            form.setDataDefinedFieldProperties(layer.fields()[position].name(), properties)
    layer.setEditFormConfig(form)


def describe_results(layer: QgsVectorLayer, role: Role) -> None:
    """Name the result fields, and keep hands off them. An alias that the user gave stays."""
    form = layer.editFormConfig()
    for position, field in _present(layer, role.computed):
        if not layer.attributeAlias(position):
            layer.setFieldAlias(position, field_label(field))
            form.setReadOnly(position, True)
    layer.setEditFormConfig(form)
    place_new_fields(layer)


def _present(layer: QgsVectorLayer, fields: Iterable[Field]) -> list[tuple[int, Field]]:
    found = [(layer.fields().lookupField(field.name), field) for field in fields]
    return [(position, field) for position, field in found if position >= 0]


def _drop_down(field: Field) -> QgsEditorWidgetSetup:
    if field.kind is bool:
        return QgsEditorWidgetSetup("CheckBox", {})
    unset = tr("(not set)")
    if field.default is not None:
        unset = tr("Preset: {value}", value=tr(field.choices[field.default]))
    entries = [{unset: _NULL_CHOICE}]
    entries += [{tr(label): value} for value, label in field.choices.items()]
    return QgsEditorWidgetSetup("ValueMap", {"map": entries})
