"""The toolbar and the menu, both made from `ACTIONS`."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from typing import Any

from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMenu, QToolButton

from ..engine.language import tr
from .actions import ACTIONS, Action
from .icons import icon
from .latest import LATEST
from .live.notices import Notices
from .session import Session
from .workarounds.late_fields import LateFieldKeeper
from .workarounds.snapping import SnapIndexDropper
from .workarounds.style_marks import MarkKeeper


class Toolbar:
    def __init__(self, iface: QgisInterface) -> None:
        self.session = Session(iface)
        self.bar = iface.addToolBar("MoorCheck")
        self.bar.setObjectName("MoorCheckToolbar")
        self.menu = QMenu("MoorCheck", iface.pluginMenu())
        self.menu.setIcon(icon("moorcheck"))
        self.menu.setToolTipsVisible(True)
        iface.pluginMenu().addMenu(self.menu)
        self.actions: dict[str, Any] = {}  # by name
        for action in ACTIONS:
            self._add(action)
        self.session.runner.busy_changed.connect(self._set_busy)
        self.session.project.cleared.connect(self._forget_project)
        self._notices = Notices(self.session, self.actions["live"])
        self._workarounds = [
            SnapIndexDropper(self.session.project, iface.mapCanvas().snappingUtils()),
            LateFieldKeeper(self.session.project),
            MarkKeeper(self.session.project),
        ]

    def remove(self) -> None:
        self.session.project.cleared.disconnect(self._forget_project)
        self.session.runner.stop()
        self._notices.close()
        self._workarounds.clear()
        self.session.live.close()
        if self.session.panel is not None:
            self.session.panel.remove()
        self.session.messages.clear()
        self.session.iface.pluginMenu().removeAction(self.menu.menuAction())
        self.session.window.removeToolBar(self.bar)
        self.bar.deleteLater()
        self.menu.deleteLater()

    def _add(self, action: Action) -> None:
        if action.starts_group:
            self.bar.addSeparator()
            self.menu.addSeparator()
        entry = self.menu.addAction(icon(action.name), tr(action.label))
        entry.setObjectName(f"moorcheck_{action.name}")
        entry.setToolTip(f"<b>{tr(action.label)}</b><br>{tr(action.tip)}")
        entry.triggered.connect(partial(self._trigger, action, ()))
        self.actions[action.name] = entry
        if not action.on_toolbar:
            return
        self.bar.addAction(entry)
        button = self.bar.widgetForAction(entry)
        if action.shows_label:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        if action.options is not None:
            options = QMenu(self.menu)
            for key, label in action.options().items():
                options.addAction(label).triggered.connect(partial(self._trigger, action, (key,)))
            entry.setMenu(options)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def _trigger(self, action: Action, arguments: tuple[str, ...], _checked: bool = False) -> None:
        with self.session.refusals_shown():
            module = import_module(f".actions.{action.name}", __package__)
            module.run(self.session, *arguments)

    def _set_busy(self, busy: bool) -> None:
        for entry in self.actions.values():
            entry.setEnabled(not busy)

    def _forget_project(self) -> None:
        self.session.live.switch(False)
        self.session.runner.cancel()
        self.session.messages.clear()
        LATEST.clear()
