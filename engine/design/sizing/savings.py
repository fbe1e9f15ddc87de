"""What other choices would save on a sized plan."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import Mask
from ...checks.check import Situation
from ...language import tr
from ...results.results import Results
from ..factors import is_computable
from .blocks import available_types, block_choice
from .two_short_lines import with_two_short_lines


def savings(results: Results, locked: Mask) -> Iterator[str]:
    """Whole sentences. `locked` is by row of the anchors."""
    situations, settings = every_situation(results), results.settings
    marina = situations[0].marina
    blocks = marina.blocks
    free = ~locked[blocks.items.row] & is_computable(marina, "anchors") & blocks.is_block
    if not free.any():
        return
    height = float(np.median(np.nan_to_num(blocks.height[free], nan=0.5)).round(1))
    types = available_types(marina, settings, free, height)
    choice = block_choice(with_two_short_lines(situations), free, types)
    most = settings["size.block_types"]
    tonnes = choice.tonnes(most)
    saved = tonnes - choice.tonnes(most + 1)
    if saved >= 0.5:
        yield tr(
            "One more block type would save {saved:.0f} t of {tonnes:.0f} t, or about €{cost:.0f}.",
            saved=saved,
            tonnes=tonnes,
            cost=saved * settings["price.block"],
        )


def every_situation(results: Results) -> list[Situation]:
    """The one as drawn comes first."""
    return list({id(one): one for one in results.analysis.situations}.values())
