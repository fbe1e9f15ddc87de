"""The tabs of a form: what is usually filled in, the rest, and the results apart."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsEditFormConfig,
    QgsVectorLayer,
)

from ...engine.doors.basics import tr, translatable
from ...engine.doors.plans import Role

_TABS_PROPERTY = "moorcheck/tabs"
_DETAILS, _RESULTS = translatable("Details"), translatable("Results")
# By role, the fields of the first tab. A role that is not here has them all on it.
_USUAL = {
    "pontoons": ("name", "kind", "joint", "width_m", "loa_left", "loa_right"),
    "berths": ("name", "loa", "beam", "draught", "height", "boat", "mooring", "locked"),
    "anchors": (
        "name",
        "kind",
        "mass_t",
        "length_m",
        "width_m",
        "height_m",
        "hold_kn",
        "torque_knm",
        "locked",
    ),
    "chains": ("name", "diam_mm", "family", "line_type", "length_m", "locked"),
}


def arrange_in_tabs(layer: QgsVectorLayer, role: Role) -> None:
    """Only a role that has results gets tabs."""
    if not role.computed:
        return
    form = layer.editFormConfig()
    form.clearTabs()
    form.setLayout(_tab_layout())
    first = QgsAttributeEditorContainer(tr(role.noun), form.invisibleRootContainer())
    for name in _USUAL.get(role.name) or [field.name for field in role.fields]:
        _add_field(first, layer, layer.fields().lookupField(name))
    _add_tab(form, first)
    layer.setEditFormConfig(form)
    layer.setCustomProperty(_TABS_PROPERTY, True)
    place_new_fields(layer)


def place_new_fields(layer: QgsVectorLayer) -> None:
    """A form with tabs would never show a field that was added later, by Verify or by the user."""
    form = layer.editFormConfig()
    if not layer.customProperty(_TABS_PROPERTY) or form.layout() != _tab_layout():
        return
    placed = {name for tab in form.tabs() for name in _names_in(tab)}
    new = [
        position
        for position, name in enumerate(layer.fields().names())
        if name not in placed and position not in layer.primaryKeyAttributes()
    ]
    if not new:
        return
    tabs = {tab.name(): tab.clone(None) for tab in form.tabs()}
    for position in new:
        title = tr(_RESULTS if layer.fields()[position].name().startswith("r_") else _DETAILS)
        tab = tabs.setdefault(title, QgsAttributeEditorContainer(title, None))
        _add_field(tab, layer, position)
    form.clearTabs()
    for title in sorted(tabs, key=lambda title: title == tr(_RESULTS)):
        _add_tab(form, tabs[title])
    layer.setEditFormConfig(form)


def _tab_layout() -> object:
    if hasattr(Qgis, "AttributeFormLayout"):  # from QGIS 3.32
        return Qgis.AttributeFormLayout.DragAndDrop
    return QgsEditFormConfig.EditorLayout.TabLayout


def _add_tab(form: QgsEditFormConfig, tab: QgsAttributeEditorContainer) -> None:
    if hasattr(Qgis, "AttributeEditorContainerType"):  # from QGIS 3.32
        tab.setType(Qgis.AttributeEditorContainerType.Tab)
    else:
        tab.setIsGroupBox(False)
    form.addTab(tab)


def _add_field(tab: QgsAttributeEditorContainer, layer: QgsVectorLayer, position: int) -> None:
    if position >= 0:
        tab.addChildElement(QgsAttributeEditorField(layer.fields()[position].name(), position, tab))


def _names_in(element: object) -> list[str]:
    if isinstance(element, QgsAttributeEditorContainer):
        return [name for child in element.children() for name in _names_in(child)]
    return [element.name()] if isinstance(element, QgsAttributeEditorField) else []
