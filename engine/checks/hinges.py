"""Articulated pontoons that fold far enough to have more than one balance."""

from __future__ import annotations

import numpy as np

from ..arrays import picked
from ..language import tr
from ..notes import WARNING, Note
from .check import Situation

_FOLDED = 10.0  # degrees between two pieces (ours)


def hinge_notes(situation: Situation) -> list[Note]:
    pontoons, pairs = situation.marina.pontoons, situation.marina.joints.pontoons
    pose = situation.response.pose
    yaws = np.array([picked(yaw, pontoons.body[pairs], 0.0) for yaw in pose[..., 2]])
    fold = np.degrees(np.abs(np.nan_to_num(yaws[..., 0] - yaws[..., 1]))).max(axis=0)
    folded = np.isin(np.arange(len(pontoons.items)), pairs[fold > _FOLDED]) & pontoons.floating
    text = tr(
        "a hinge folds by up to {angle:.0f}°. The pieces may also fold the other way, which is "
        "not solved, and can then pull harder. Hold each piece more closely, and check the angle "
        "that the joint allows.",
        angle=float(fold.max(initial=0)),
    )
    return pontoons.items.note(WARNING, folded, text)
