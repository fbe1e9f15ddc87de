"""What Lay out has to tell of the things that it left out, or could not hold."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...arrays import norm
from ...language import tr, translatable
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...notes import PROBLEM, WARNING, Note
from ...plan.schema.results import FAIL
from ...results.results import Results
from ..docks import FINGER
from ..proposal import listed
from .draft import Draft
from .faces import is_usable
from .moorings import Moorings

_UNHELD = translatable("No ground chain could be laid ahead of berths {names}. Draw one by hand.")
_SIZED_PILES = translatable(
    "{count} piles that stand there already had no sizes, so Lay out chose some. The "
    "verdict holds only if the real ones are as strong, so measure them."
)
_BAD_INPUT = translatable("Pontoons {names} have bad input, and were left out. Verify says what.")

_LONGEST_OVERHANG, _PACE = 25.0, 3.0  # m; our own judgement, and how often it is measured
_HOPELESS = 0.25  # of a dock's anchors; where more fail, no engineer would mend them one by one


def unheld_dock_notes(results: Results, drawn: int) -> list[Note]:
    """Of the docks that their new chains do not hold. The first `drawn` anchors are the user's."""
    marina = results.analysis.situation.marina
    legs, items = marina.legs, marina.pontoons.items
    rows = marina.blocks.items.row[legs.block]
    new = (rows >= drawn) & (legs.buoy == NONE) & (legs.body != NONE)
    if not new.any():
        return []
    fails = results.features["anchors"]["r_status"].to_numpy()[rows[new]] == FAIL
    failing, count = (np.bincount(legs.body[new], chosen) for chosen in (fails, None))
    hopeless = np.flatnonzero(failing > _HOPELESS * count)
    if not len(hopeless):
        return []
    docks = items.texts("body")
    own = np.flatnonzero(np.isin(marina.pontoons.body, hopeless))
    text = tr(
        "Pontoons {names} are not held by their chains: {failing} of their {count} anchors fail. "
        "Where the tide is large or the water shallow, lay out afresh with layout.anchoring=piles.",
        names=listed(docks[item] or items.name(item) for item in own),
        failing=int(failing[hopeless].sum()),
        count=int(count[hopeless].sum()),
    )
    return [Note(PROBLEM, text, "pontoons")]


def draft_notes(draft: Draft, marina: Marina) -> list[Note]:
    """A dock that cannot be moored is named once, by its body value if it has one."""
    pontoons = marina.pontoons
    names = [pontoons.items.name(item) for item in range(len(pontoons.items))]
    sentences: dict[str, list[str]] = defaultdict(list)
    for body, name, dock in zip(pontoons.body.tolist(), names, pontoons.items.texts("body")):
        if body in draft.moorings.adrift:
            sentences[draft.moorings.adrift[body]].append(dock or name)
    sentences[_UNHELD] = [marina.berths.items.name(berth) for berth in draft.unheld]
    sentences[_BAD_INPUT] = [names[item] for item in np.flatnonzero(~is_usable(pontoons))]
    notes = [Note(PROBLEM, tr(text, names=listed(of))) for text, of in sentences.items() if of]
    drawn = [
        pile for piles in draft.moorings.piles.values() for pile in piles if pile.row is not None
    ]
    if drawn:
        notes.append(Note(WARNING, tr(_SIZED_PILES, count=len(drawn)), "piles"))
    return [*notes, *_overhang_notes(draft.moorings, marina), *draft.omissions.notes(names)]


def _overhang_notes(moorings: Moorings, marina: Marina) -> list[Note]:
    """No check covers a deck's bending, so a walkway far from every mooring must be named."""
    pontoons, furthest = marina.pontoons, {}
    for item, kind in enumerate(pontoons.items.texts("kind")):
        holders, deck = moorings.points_on(pontoons.body[item]), pontoons.polygon(item)
        if kind != FINGER and holders and deck is not None:
            edge = deck.boundary
            places = [edge.interpolate(at).coords[0] for at in np.arange(0, edge.length, _PACE)]
            furthest[item] = norm(np.array(places)[:, None] - holders).min(axis=1).max()
    far = [item for item, metres in furthest.items() if metres > _LONGEST_OVERHANG]
    if not far:
        return []
    text = tr(
        "Pontoons {names}: parts lie up to {metres:.0f} m from the nearest pile, chain or tie, as "
        "none could be placed there. The dock is computed as rigid, so check its bending, or add "
        "moorings by hand.",
        names=listed(pontoons.items.name(item) for item in far),
        metres=float(max(furthest.values())),
    )
    return [Note(WARNING, text, "pontoons")]
