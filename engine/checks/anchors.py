"""Screw, rock and drag anchors, which hold by a figure from a test, a torque or the maker."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, dot, norm, size_of, unit
from ..language import tr
from ..notes import WARNING, Note
from .check import Check, Situation, Term

_NO_PULL = 10.0  # N, under which a pull has no direction that matters
_TURNING_SHARE = 0.25  # of its greatest pull, which may turn a drag anchor; our own judgement


def holding_capacity(situation: Situation) -> Array:
    """[N] by anchor; NaN for one with no figure."""
    blocks = situation.marina.blocks
    by_torque = situation.settings["anchor.torque_factor"] * blocks.items.numbers("torque_knm")
    given = blocks.items.numbers("hold_kn")
    return np.where(np.isnan(given) & (blocks.kind == "screw"), by_torque, given) * 1e3


def check_anchors(situation: Situation) -> list[Check]:
    return [_holding(situation), _drag_angle(situation)]


def anchor_notes(situation: Situation) -> list[Note]:
    """A drag anchor holds the way that it was set, which is taken as that of its greatest pull."""
    blocks = situation.marina.blocks
    pull = np.nan_to_num(situation.response.block_pull[..., :2])
    size = norm(pull)
    greatest = pull[size.argmax(axis=0), np.arange(len(blocks.items))]
    turns = (dot(pull, greatest) < 0) & (size > _TURNING_SHARE * size.max(axis=0))
    return blocks.items.note(
        WARNING,
        (blocks.kind == "drag") & turns.any(axis=0),
        tr(
            "its pull turns by more than 90° with the wind, but a drag anchor holds only the way "
            "that it was set. Use several anchors on a bridle, or another kind."
        ),
    )


def _holding(situation: Situation) -> Check:
    blocks, settings = situation.marina.blocks, situation.settings
    anchor = np.flatnonzero(~blocks.is_block)
    pull, holding = situation.response.block_pull[:, anchor], holding_capacity(situation)[anchor]
    by_torque = np.where(np.isnan(blocks.items.numbers("hold_kn")[anchor]), 1.0, np.nan)
    torque = blocks.items.numbers("torque_knm")[anchor] * by_torque
    return Check(
        "holding",
        "anchors",
        anchor,
        demand=size_of(pull) / 1e3,
        capacity=holding / 1e3,
        unit="kN",
        required=settings["anchor.required"],
        formula="sf = R / √(H² + V²)",
        terms=lambda: (
            Term("H", tr("Horizontal pull"), "kN", norm(pull) / 1e3),
            Term("V", tr("Upward pull"), "kN", pull[..., 2] / 1e3),
            Term("Mt", tr("Installing torque"), "kN·m", torque),
            Term(
                "Kt",
                tr("Holding for each unit of torque"),
                "1/m",
                settings["anchor.torque_factor"] * by_torque,
            ),
            Term("R", tr("Holding"), "kN", holding / 1e3),
        ),
        missing=tr(
            "Its holding is not known. Fill in hold_kn from a pull test or the maker, "
            "or torque_knm for a screw."
        ),
        advice=lambda entry: tr(
            "It must hold {load:.0f} kN.",
            load=float(
                np.ceil(np.nanmax(size_of(pull[:, entry])) * settings["anchor.required"] / 1e3)
            ),
        ),
    )


def _drag_angle(situation: Situation) -> Check:
    """A chain that lies along a rising bed does not lift the anchor's shank."""
    blocks, limit = situation.marina.blocks, situation.settings["anchor.drag_angle"]
    anchor = np.flatnonzero(blocks.kind == "drag")
    pull = situation.response.block_pull[:, anchor]
    bed = np.degrees(np.arctan(-dot(unit(pull[..., :2]), blocks.gradient[anchor]))).clip(0)
    rise = np.degrees(np.arctan2(pull[..., 2], norm(pull))) * (size_of(pull) > _NO_PULL)
    return Check(
        "drag_angle",
        "anchors",
        anchor,
        demand=np.maximum(rise - bed, 0),
        capacity=np.full(len(anchor), limit),
        unit="°",
        formula="sf = αmax / (α − β)",
        terms=lambda: (
            Term("α", tr("Rise of the pull"), "°", rise),
            Term("β", tr("Rise of the bed that way"), "°", bed),
            Term("αmax", tr("Greatest rise allowed"), "°", limit),
        ),
        gate=True,
        advice=lambda _: tr(
            "Its line lifts it out of the bed. Use a longer or heavier chain, or another kind."
        ),
    )
