"""Features of one layer that share a name, which a crew could not tell apart."""

from __future__ import annotations

from collections import Counter

from ..language import tr
from ..marina.marina import Marina
from ..notes import WARNING, Note, first_names
from ..plan.schema import CHECKED_ROLES


def twin_name_notes(marina: Marina) -> list[Note]:
    notes = []
    for role in CHECKED_ROLES:
        layer = marina.items(role).layer
        twins = [name for name, count in Counter(layer.names).items() if count > 1]
        if twins:
            text = tr(
                "{layer}: more than one feature is named {names}. Give each its own name. "
                "Until then, exports add a code to tell them apart.",
                layer=tr(layer.schema.alias),
                names=first_names(twins),
            )
            notes.append(Note(WARNING, text, role, layer.names.index(twins[0])))
    return notes
