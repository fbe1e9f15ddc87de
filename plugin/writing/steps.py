"""One tool's edits in several layers, undone and redone together.

QGIS keeps an undo stack for each layer, so its Undo would move a block back without its chain.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...engine.doors.basics import MoorCheckError, Note, tr


@dataclass(eq=False)
class Step:
    project: QgsProject
    title: str
    notes: list[Note] = field(default_factory=list)
    positions: dict[str, int] = field(default_factory=dict)  # in each undo stack, by layer id
    started: set[str] = field(default_factory=set)  # the layers that were not being edited
    has_results: bool = False  # it wrote results too, also in other layers
    is_undone: bool = False

    def undo(self) -> None:
        """Only while it is the last edit in every layer, so that nothing else is undone."""
        if not self.can_undo():
            raise MoorCheckError(
                tr("The layers have been edited or saved since. Use Edit, Undo in each of them.")
            )
        with HISTORY.unwatched():
            self.go_to(undone=True)
            for key in self.started:
                if not self.project.mapLayer(key).isModified():
                    self.project.mapLayer(key).rollBack()
        self.positions.clear()

    def can_undo(self) -> bool:
        return not self.is_undone and self.is_whole() and not self.edited_since()

    def is_whole(self) -> bool:
        """Whether every stack still holds it. Saving a layer empties its stack."""
        stacks = self._stacks()
        return bool(stacks) and all(
            stack is not None and stack.count() >= at and stack.text(at - 1) == self.title
            for stack, at in stacks
        )

    def edited_since(self) -> bool:
        """The results that Verify wrote afterwards are no edit, and are undone with it."""
        return any(
            stack.text(later) != tr("MoorCheck results")
            for stack, at in self._stacks()
            for later in range(at, stack.index())
        )

    def go_to(self, undone: bool) -> None:
        self.is_undone = undone
        for stack, at in reversed(self._stacks()) if undone else self._stacks():
            stack.setIndex(min(stack.index(), at - 1) if undone else max(stack.index(), at))
        for key in self.positions:
            self.project.mapLayer(key).triggerRepaint()

    def _stacks(self) -> list[tuple[Any, int]]:
        layers = [(self.project.mapLayer(key), at) for key, at in self.positions.items()]
        return [(None if layer is None else layer.undoStack(), at) for layer, at in layers]


class History(QObject):
    """Carries QGIS's own Undo and Redo of a step in one layer over to its other layers."""

    split = pyqtSignal(str)  # the title of a step that could be undone in one layer only

    def __init__(self) -> None:
        super().__init__()
        self._steps: list[Step] = []
        self._is_watching = True

    def add(self, step: Step) -> None:
        for key in step.positions:
            layer = step.project.mapLayer(key)
            if layer.property("moorcheck_history") != id(self):
                layer.setProperty("moorcheck_history", id(self))
                layer.undoStack().indexChanged.connect(self._follow)
                layer.beforeRollBack.connect(self._forget_layer)
        self._steps = [*(each for each in self._steps if not self._replaces(step, each)), step]

    def last(self) -> Step | None:
        """The latest step that stands."""
        standing = (step for step in reversed(self._steps) if not step.is_undone)
        return next(filter(Step.is_whole, standing), None)

    def clear(self) -> None:
        self._steps.clear()

    @contextmanager
    def unwatched(self) -> Iterator[None]:
        before, self._is_watching = self._is_watching, False
        try:
            yield
        finally:
            self._is_watching = before

    @staticmethod
    def _replaces(new: Step, old: Step) -> bool:
        return any(at >= new.positions.get(key, at + 1) for key, at in old.positions.items())

    @pyqtSlot()
    def _forget_layer(self) -> None:
        """To discard one layer's edits leaves the others' alone, as it does in QGIS."""
        layer: QgsVectorLayer = self.sender()
        self._steps = [step for step in self._steps if layer.id() not in step.positions]

    @pyqtSlot(int)
    def _follow(self, index: int) -> None:
        if not self._is_watching:
            return
        self._steps = list(filter(Step.is_whole, self._steps))
        mine = [
            (step, at)
            for step in self._steps
            for key, at in step.positions.items()
            if step.project.mapLayer(key).undoStack() is self.sender()
        ]
        undone = [step for step, at in reversed(mine) if index < at and not step.is_undone]
        redone = [step for step, at in mine if index >= at and step.is_undone]
        with self.unwatched():
            for step in undone:
                if step.edited_since():
                    self._steps.remove(step)
                    self.split.emit(step.title)
                else:
                    step.go_to(undone=True)
            for step in redone:
                self._redo(step)

    def _redo(self, step: Step) -> None:
        """With the earlier steps in its layers, which their stacks cannot pass over."""
        for earlier in self._steps[: self._steps.index(step)]:
            if earlier.is_undone and earlier.positions.keys() & step.positions.keys():
                self._redo(earlier)
        step.go_to(undone=False)


HISTORY = History()
