"""Lay out."""

from __future__ import annotations

from ...engine.doors.basics import tr
from ...engine.doors.design import read_pontoons
from ..dialogs.base import wait_cursor
from ..reading.plan_layers import project_layers
from ..reading.snapshot import Snapshot
from ..session import Session
from .proposals import propose, start


def run(session: Session) -> None:
    """Where loose pieces have first to be read as docks, it shows that reading and stops."""
    with wait_cursor():
        snapshot = Snapshot(project_layers(session.project))
        reading = read_pontoons(snapshot.drawing(), snapshot.settings())
    if reading.edits.roles:
        start(session, "layout", tr("Lay out"), {"DOCKS_ONLY": True})
        return
    about = tr(
        "Adds berths, chains and blocks to the pontoons that lack them. For another boat length "
        "on one side, or for berths at a quay, fill in Boats on the left or Boats on the right in "
        "that pontoon's form. The constant depth is used only if the plan has no survey."
    )
    propose(
        session,
        "layout",
        tr("Lay out"),
        about,
        ["layout.loa", "layout.anchoring", "depth.constant"],
    )
