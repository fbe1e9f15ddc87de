"""Notes."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...engine.doors.basics import Note, tr
from ..dialogs.notes import NotesDialog
from ..latest import LATEST
from ..session import Session


def run(session: Session) -> None:
    if LATEST.results is None:
        session.messages.inform(tr("There are no notes yet. Verify the plan first."))
        return
    dialog = NotesDialog(LATEST.notes, session.window)
    if session.ask(dialog) and dialog.chosen is not None:
        show_feature(session, dialog.chosen)


def show_feature(session: Session, note: Note) -> None:
    """Select the feature that a note is about, and centre the map on it."""
    if LATEST.results is None or note.role is None or note.row is None:
        return
    layer = session.project.mapLayer(LATEST.layer_ids.get(note.role, ""))
    if isinstance(layer, QgsVectorLayer):
        feature_id = LATEST.results.plan.layers[note.role].attributes.index[note.row]
        layer.selectByIds([int(feature_id)])
        session.iface.setActiveLayer(layer)
        session.iface.mapCanvas().panToSelected(layer)
        session.iface.mapCanvas().flashFeatureIds(layer, layer.selectedFeatureIds())
