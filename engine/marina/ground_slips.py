"""Ground chains that the drawing most likely meant otherwise, and that would pass unloaded."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString

from ..geometry import boxes_of, overlapping_pairs
from ..language import tr
from .marina import Marina


def fault_ground_chains_under_floats(marina: Marina, snap: float) -> None:
    """One line from block to block, under a float and with no boats, is two of its chains."""
    chains = marina.chains.items
    for chain in np.setdiff1d(marina.spans.chain, marina.bow_lines.ground_chain).tolist():
        for role, item in _floats_over(marina, chain, snap):
            message = tr(
                "{feature} runs from block to block under {name}, and no boat is moored to it. "
                "If it holds {name}, split it there into two chains. Otherwise delete it.",
                feature=chains.describe(chain),
                name=marina.items(role).name(item),
            )
            chains.fault(chain, message)
            marina.findings.mark_unknown(role, [item], message)


def _floats_over(marina: Marina, chain: int, snap: float) -> list[tuple[str, int]]:
    pontoons, buoys = marina.pontoons, marina.buoys
    vertices = marina.chains.items.parts[chain].vertices
    near = overlapping_pairs(boxes_of(vertices[None]), pontoons.boxes(snap))[1]
    decks = {item: pontoons.polygon(item) for item in near[pontoons.floating[near]].tolist()}
    met = marina.chains.paths.near(buoys.position, snap + buoys.radius)
    line = LineString(vertices)
    return [
        *(("pontoons", item) for item, deck in decks.items() if deck and deck.intersects(line)),
        *(("buoys", item) for item in met.seeker[met.owner == chain].tolist()),
    ]
