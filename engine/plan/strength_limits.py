"""How strong a chain or a rope of a given diameter can be."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Mask
from ..language import tr

# In kN per mm² of diameter squared. Both limits are our own judgement.
_STRONGEST = 1.9  # 1200 N/mm² on the two sides of a link, as for the best lifting chain
_WRONG_UNIT = 10.0  # makers quote kg or daN, which read as kN are a hundred times too much


def is_doubtful(breaking_kn: Array, diameter_mm: Array) -> Mask:
    return breaking_kn > _STRONGEST * np.square(diameter_mm)


def is_impossible(breaking_kn: Array, diameter_mm: Array) -> Mask:
    return breaking_kn > _WRONG_UNIT * np.square(diameter_mm)


def impossible_message(feature: str) -> str:
    return tr(
        "{feature} has an mbl_kn that nothing of its diameter reaches. "
        "Give it in kN, not in kg or daN, and diam_mm in mm.",
        feature=feature,
    )
