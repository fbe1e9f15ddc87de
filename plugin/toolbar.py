"""The two toolbars and the menu, all made from the lists of actions."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QMenu, QToolBar, QToolButton

from ..engine.doors.basics import tr
from .actions import ACTIONS, MAP_ACTIONS, Action
from .icons import icon
from .latest import LATEST
from .live.notices import Notices
from .pickers import Pickers
from .session import Session
from .workarounds.decimal_comma import CommaKeeper
from .workarounds.form_fields import FormKeeper
from .workarounds.late_fields import LateFieldKeeper
from .workarounds.snapping import SnapIndexDropper
from .workarounds.style_marks import MarkKeeper
from .writing.steps import HISTORY


class Toolbar:
    def __init__(self, iface: QgisInterface) -> None:
        self.session = Session(iface)
        self.bar = iface.addToolBar("MoorCheck")
        self.bar.setObjectName("MoorCheckToolbar")
        self.map_bar = iface.addToolBar(tr("MoorCheck map tools"))
        self.map_bar.setObjectName("MoorCheckMapTools")
        self.menu = QMenu("MoorCheck", iface.pluginMenu())
        self.menu.setIcon(icon("moorcheck"))
        self.menu.setToolTipsVisible(True)
        iface.pluginMenu().addMenu(self.menu)
        self.actions: dict[str, Any] = {}  # by name
        for bar, actions in ((self.bar, ACTIONS), (self.map_bar, MAP_ACTIONS)):
            for action in actions:
                self._add(action, bar)
        HISTORY.split.connect(self._warn_of_split)
        self._pickers = Pickers(self.session)
        self.session.runner.busy_changed.connect(self._set_busy)
        self.session.project.cleared.connect(self._forget_project)
        self._notices = Notices(self.session, self.actions["live"])
        self._workarounds = [
            SnapIndexDropper(self.session.project, iface.mapCanvas().snappingUtils()),
            LateFieldKeeper(self.session.project),
            FormKeeper(self.session.project),
            MarkKeeper(self.session.project),
            CommaKeeper(),
        ]

    def remove(self) -> None:
        self.session.project.cleared.disconnect(self._forget_project)
        self.session.runner.stop()
        HISTORY.split.disconnect(self._warn_of_split)
        HISTORY.clear()
        self.session.close_dialog()
        self.session.drop_tools()
        self._pickers.close()
        self._notices.close()
        self._workarounds.clear()
        self.session.live.close()
        if self.session.panel is not None:
            self.session.panel.remove()
        self.session.messages.clear()
        self.session.iface.pluginMenu().removeAction(self.menu.menuAction())
        for bar in (self.bar, self.map_bar):
            self.session.window.removeToolBar(bar)
            bar.deleteLater()
        self.menu.deleteLater()

    def _add(self, action: Action, bar: QToolBar) -> None:
        if action.starts_group and bar.actions():
            bar.addSeparator()
        if action.starts_group:
            self.menu.addSeparator()
        entry = self.menu.addAction(icon(action.name), tr(action.label))
        entry.setObjectName(f"moorcheck_{action.name}")
        entry.setToolTip(f"<b>{tr(action.label)}</b><br>{tr(action.tip)}")
        entry.setCheckable(action.is_map_tool)
        call = ("map_tool", action.name, entry) if action.is_map_tool else (action.name,)
        entry.triggered.connect(partial(self._trigger, call))
        self.actions[action.name] = entry
        if not action.on_toolbar:
            return
        bar.addAction(entry)
        button = bar.widgetForAction(entry)
        if action.shows_label:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        if action.options is not None:
            options = QMenu(self.menu)
            for key, label in action.options().items():
                options.addAction(label).triggered.connect(partial(self._trigger, (*call, key)))
            entry.setMenu(options)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def _trigger(self, call: tuple[Any, ...], _checked: bool = False) -> None:
        self.session.trigger(*call)

    def _warn_of_split(self, title: str) -> None:
        text = tr(
            '"{step}" was undone in this layer only, because its other layers have later edits. '
            "Redo it, or undo it in those layers too.",
            step=title,
        )
        QTimer.singleShot(0, partial(self.session.messages.warn, text))  # after QGIS's own news

    def _set_busy(self, busy: bool) -> None:
        for entry in self.actions.values():
            entry.setEnabled(not busy)

    def _forget_project(self) -> None:
        self.session.live.switch(False)
        self.session.runner.cancel()
        self.session.messages.clear()
        self.session.close_dialog()
        self.session.drop_tools()
        if self.session.panel is not None:
            self.session.panel.forget_project()
        HISTORY.clear()
        LATEST.clear()
