"""What a draft has to tell of the things that it left out."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...language import tr, translatable
from ...marina.marina import Marina
from ...notes import PROBLEM, WARNING, Note
from ..proposal import listed
from .draft import Draft
from .faces import is_usable

_UNHELD = translatable("No ground chain could be laid ahead of berths {names}. Draw one by hand.")
_SIZED_PILES = translatable(
    "{count} piles that stand there already had no sizes, so Lay out chose some. The "
    "verdict holds only if the real ones are as strong, so measure them."
)
_BAD_INPUT = translatable("Pontoons {names} have bad input, and were left out. Verify says what.")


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
    return [*notes, *draft.omissions.notes(names)]
