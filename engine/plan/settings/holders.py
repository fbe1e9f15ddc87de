"""Settings of what holds a marina beside its blocks: other anchors, and piles."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

_FACTOR = (1, 20)
_OURS = translatable("The default is our own judgement.")
_NO_SEABED = translatable("For piles that stand in no seabed area.")

HOLDERS = (
    Field(
        "anchor.required",
        translatable("Required factor, screw, rock and drag anchors"),
        limits=_FACTOR,
        default=2.0,
        help=_OURS,
    ),
    Field(
        "anchor.torque_factor",
        translatable("Holding for each unit of torque"),
        "1/m",
        limits=(1, 60),
        default=23.0,
        help=translatable("The lower value of Hoyt and Clemence (1989), known to us second-hand."),
    ),
    Field(
        "anchor.drag_angle",
        translatable("Greatest rise of the pull on a drag anchor"),
        "°",
        limits=(0.1, 45),
        default=5.0,
        help=_OURS,
    ),
    Field(
        "pile.soil_required",
        translatable("Required factor, soil round a pile"),
        limits=_FACTOR,
        default=2.0,
        help=_OURS,
    ),
    Field(
        "pile.bending_required",
        translatable("Required factor, bending of a pile"),
        limits=_FACTOR,
        default=1.5,
        help=_OURS,
    ),
    Field(
        "pile.top_margin",
        translatable("Margin on the height of a pile"),
        "m",
        limits=(0, 10),
        default=0.5,
        help=_OURS,
    ),
    Field(
        "pile.phi_deg",
        translatable("Angle of friction of the sand round piles"),
        "°",
        limits=(5, 45),
        help=_NO_SEABED,
    ),
    Field(
        "pile.gamma_kn",
        translatable("Submerged unit weight of the sand round piles"),
        "kN/m³",
        limits=(1, 15),
        help=_NO_SEABED,
    ),
    Field(
        "pile.su_kpa",
        translatable("Undrained shear strength of the clay round piles"),
        "kPa",
        limits=(0.1, 500),
        help=_NO_SEABED,
    ),
    Field(
        "pile.nh",
        translatable("Growth of the sand's stiffness with depth"),
        "kN/m³",
        limits=(100, 100_000),
        default=4500.0,
        help=translatable("Where the seabed has no nh_kn_m3. The default is a second-hand figure."),
    ),
)
