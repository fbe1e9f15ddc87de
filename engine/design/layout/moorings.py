"""What holds each dock that has no mooring yet."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...progress import Progress
from .faces import Face, Outline, mooring_faces
from .pontoon_chains import lay_legs
from .spacing import Spacing
from .water import Leg, Water


@dataclass(frozen=True, eq=False)
class Moorings:
    """By body."""

    legs: dict[int, list[Leg]] = field(default_factory=dict)
    adrift: dict[int, str] = field(default_factory=dict)  # with the translatable cause


def lay_moorings(
    marina: Marina, outline: Outline, spacing: Spacing, water: Water, progress: Progress
) -> Moorings:
    pontoons, sides = marina.pontoons, defaultdict(list)
    unmoored = set(pontoons.body.tolist()) - moored_bodies(marina)
    for face in mooring_faces(marina, unmoored, outline):
        sides[int(pontoons.body[face.pontoon])].append(face)
    walkways = {body: _without_fingers(faces) for body, faces in sides.items()}
    legs, adrift = lay_legs(walkways, spacing, water, progress)
    return Moorings(legs, adrift)


def moored_bodies(marina: Marina) -> set[int]:
    """Bodies with any chain at all, even one that is badly drawn; and the fixed ones."""
    ends = [end for route in marina.rigging.unlinked for end in (route.first, route.last)]
    touched = [marina.pontoons.body[end.pontoon] for end in ends if end.pontoon != NONE]
    return {NONE, *marina.legs.body.tolist(), *map(int, touched)}


def _without_fingers(faces: list[Face]) -> list[Face]:
    """An outline may have its fingers drawn in one with its walkway."""
    widest = np.max([face.deck_width for face in faces])
    return [face for face in faces if face.deck_width > min(widest * 0.6, 1.5)]
