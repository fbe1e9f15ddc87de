"""Adds a button that lists the catalog to the boxes of a feature's form."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qgis.core import NULL, QgsProject
from qgis.gui import QgsAttributeForm
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication, QLineEdit, QWidget

from ..engine.doors.basics import tr
from .dialogs.product_menu import product_menu
from .icons import icon
from .session import Session
from .workarounds.form_size import fit_window

if TYPE_CHECKING:
    from ..engine.doors.design import Product
    from ..engine.doors.plans import Catalog

_SEEN = "moorcheck_pickers"


class Pickers:
    """QGIS announces no new form, so each is met when it first gets the keyboard.

    A drop-down list of QGIS's own would forbid every value that the catalog lacks.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        QApplication.instance().focusChanged.connect(self._on_focus)

    def close(self) -> None:
        QApplication.instance().focusChanged.disconnect(self._on_focus)

    def _on_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        for form in _forms_at(new):
            if not form.property(_SEEN):
                form.setProperty(_SEEN, True)
                self._equip(form)

    def _equip(self, form: QgsAttributeForm) -> None:
        if not form.layer().customProperty("moorcheck/styled"):
            return
        fit_window(form)
        from ..engine.doors.design import PRODUCTS
        from .reading.plan_layers import project_layers

        source = project_layers(self._session.project)
        for role in (role for role in PRODUCTS if source.layers.get(role) is form.layer()):
            columns = source.field_map(role)
            for field in PRODUCTS[role]:
                for box in _boxes(form, columns.get(field) or field):
                    button = box.addAction(
                        icon("products"), QLineEdit.ActionPosition.TrailingPosition
                    )
                    box.update()
                    button.setToolTip(tr("Choose from the catalog"))
                    button.triggered.connect(partial(self._offer, form, box, role, field, columns))

    def _offer(
        self,
        form: QgsAttributeForm,
        box: QLineEdit,
        role: str,
        field: str,
        columns: dict[str, str],
        _checked: bool = False,
    ) -> None:
        from ..engine.doors.design import PRODUCTS

        def fill(product: Product) -> None:
            for name, value in product.cells.items():
                form.changeAttribute(columns.get(name) or name, NULL if value is None else value)

        with self._session.refusals_shown():
            if form.editable():
                products = PRODUCTS[role][field](_catalog(self._session.project))
                product_menu(products, fill, box).popup(box.mapToGlobal(box.rect().bottomLeft()))


def _forms_at(widget: QWidget | None) -> list[QgsAttributeForm]:
    """The form that a widget is in, or that its dialog holds. PyQGIS takes it for a bare widget."""
    candidates = [] if widget is None else widget.window().children()
    while widget is not None:
        candidates.append(widget)
        widget = widget.parentWidget()
    forms = (each for each in candidates if each.inherits("QgsAttributeForm"))
    return [sip.cast(form, QgsAttributeForm) for form in forms]


def _boxes(form: QgsAttributeForm, column: str) -> set[QLineEdit]:
    """The box itself has the column's name in a plain form, and its parent in one with tabs."""
    named = form.findChildren(QWidget, column)
    found = (each if isinstance(each, QLineEdit) else each.findChild(QLineEdit) for each in named)
    return set(filter(None, found))


def _catalog(project: QgsProject) -> Catalog:
    from ..engine.doors.plans import read_catalog
    from .reading.plan_layers import project_layers
    from .reading.snapshot import Snapshot

    return read_catalog(Snapshot(project_layers(project)).drawing())
