"""Lay out."""

from __future__ import annotations

from ...engine.language import tr
from ..session import Session
from .proposals import propose


def run(session: Session) -> None:
    about = tr(
        "Adds berths, chains and blocks to the pontoons that lack them. For another boat length "
        "on one side, or for berths at a quay, fill in Boats on the left or Boats on the right in "
        "that pontoon's form. The constant depth is used only if the plan has no survey."
    )
    propose(session, "layout", tr("Lay out"), about, ["layout.loa", "depth.constant"])
