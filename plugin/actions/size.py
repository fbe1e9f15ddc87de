"""Size."""

from __future__ import annotations

from ...engine.language import tr
from ...engine.plan.settings.design import PRICES
from ..session import Session
from .proposals import propose


def run(session: Session) -> None:
    about = tr(
        "Chooses the blocks, chains and ropes that pass at least cost. Locked features stay as "
        "they are. The preset prices are rough estimates."
    )
    keys = ["size.block_types", *(price.name for price in PRICES)]
    propose(session, "size", tr("Size"), about, keys)
