"""A menu of the catalog's products."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMenu, QWidget

if TYPE_CHECKING:
    from ...engine.doors.design import Product


def product_menu(
    products: Sequence[Product], chosen: Callable[[Product], None], parent: QWidget
) -> QMenu:
    """It goes once it is closed."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    groups = {"": menu}
    for product in products:
        if product.group not in groups:
            groups[product.group] = menu.addMenu(_as_text(product.group))
        entry = groups[product.group].addAction(_as_text(product.label))
        entry.triggered.connect(lambda _checked, product=product: chosen(product))
    return menu


def _as_text(label: str) -> str:
    return label.replace("&", "&&")
